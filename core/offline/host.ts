import { type Release, RELEASE_FILE } from '../release.ts'
import type { Inventory, ListedFile } from './inventory.ts'
import { FROM_HOST_HEADER } from './names.ts'
import { Trouble } from './trouble.ts'

/** A reply that sends nothing for this long is given up. */
const STALL_MS = 15_000
const RETRY_AFTER_MS = [500, 2000]

interface Transfer {
  signal?: AbortSignal
  /** Counts from 0 again if the file is tried again. */
  onBytes?: (received: number) => void
}

async function receive(url: string, cache: RequestCache, { signal, onBytes }: Transfer = {}): Promise<Blob> {
  const request = new AbortController()
  const abort = (): void => request.abort()
  signal?.addEventListener('abort', abort)
  let watchdog = setTimeout(abort, STALL_MS)
  try {
    signal?.throwIfAborted()
    const response = await fetch(url, { cache, signal: request.signal, priority: 'low', headers: { [FROM_HOST_HEADER]: '1' } })
    if (!response.ok) throw new Trouble(response.status === 404 ? 'wrong-file' : 'unreachable', `${url} answered ${response.status}`)
    const reader = response.body!.getReader()
    const chunks: BlobPart[] = []
    let received = 0
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      clearTimeout(watchdog)
      watchdog = setTimeout(abort, STALL_MS)
      chunks.push(read.value)
      received += read.value.length
      onBytes?.(received)
    }
    return new Blob(chunks, { type: response.headers.get('Content-Type') ?? '' })
  }
  catch (error) {
    throw error instanceof Trouble ? error : new Trouble('unreachable', error)
  }
  finally {
    clearTimeout(watchdog)
    signal?.removeEventListener('abort', abort)
  }
}

async function receiveJson<Content extends { version: 1 }>(url: string, cache: RequestCache): Promise<Content> {
  const content: Content | null = await receive(url, cache).then(async file => JSON.parse(await file.text())).catch((error) => {
    throw new Trouble('unreachable', error)
  })
  if (content?.version !== 1) throw new Trouble(typeof content?.version === 'number' ? 'too-new' : 'unreachable')
  return content
}

export const fetchRelease = (root: string): Promise<Release> => receiveJson(root + RELEASE_FILE, 'no-store')

export const fetchInventory = (root: string, { inventory }: Release): Promise<Inventory> => receiveJson(root + inventory, 'no-cache')

async function sha256Of(content: Blob): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await content.arrayBuffer()))
  return Array.from(digest, byte => byte.toString(16).padStart(2, '0')).join('')
}

/** Gives exactly the bytes that were built, or fails. */
export async function fetchFile(root: string, { path, sha256 }: ListedFile, transfer: Transfer = {}): Promise<Blob> {
  for (let attempt = 0; ; attempt++) {
    try {
      // The browser's own cache spares what has been played, but it may also hold a wrong reply.
      const content = await receive(root + path, attempt ? 'reload' : 'default', transfer)
      if (await sha256Of(content) !== sha256) throw new Trouble('wrong-file', `${path} is not the file that was built`)
      return content
    }
    catch (error) {
      if (transfer.signal?.aborted || attempt === RETRY_AFTER_MS.length) throw error
      await new Promise(resolve => setTimeout(resolve, RETRY_AFTER_MS[attempt]))
    }
  }
}

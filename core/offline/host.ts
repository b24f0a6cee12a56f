// What the copy asks of the host, past its own worker.
import { faultIn, isFileFault, LoadError } from '../net/errors.ts'
import { fetchJson, type ReadOptions, RemoteFile } from '../net/fetcher.ts'
import { withRetries } from '../net/retry.ts'
import { fetchRelease, type Release } from '../release.ts'
import type { Bytes } from '../units.ts'
import type { Inventory, ListedFile } from './inventory.ts'
import { FROM_HOST_HEADER } from './names.ts'
import { CopyError } from './errors.ts'

const FROM_HOST: ReadOptions = { priority: 'low', headers: { [FROM_HOST_HEADER]: '1' } }

interface Transfer {
  signal?: AbortSignal
  /** Counts from 0 again if the file arrives damaged. */
  onBytes?: (received: Bytes) => void
}

async function checkVersion<Content extends { version: 1 }>(fetching: Promise<Content | null>): Promise<Content> {
  const content = await fetching.catch((error) => {
    throw new CopyError('unreachable', error)
  })
  if (content?.version !== 1) throw new CopyError(typeof content?.version === 'number' ? 'too-new' : 'unreachable')
  return content
}

export const fetchLatest = (root: string): Promise<Release> => checkVersion(fetchRelease(root, FROM_HOST))

export const fetchInventory = (root: string, { inventory }: Release): Promise<Inventory> =>
  checkVersion(fetchJson<Inventory>(root + inventory, { ...FROM_HOST, cache: 'no-cache' }))

async function sha256Of(content: Blob): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await content.arrayBuffer()))
  return Array.from(digest, byte => byte.toString(16).padStart(2, '0')).join('')
}

/** Gives exactly the bytes that were built, or fails. A dropped connection goes on from where it stopped. */
export function fetchFile(root: string, { path, sha256 }: ListedFile, transfer: Transfer = {}): Promise<Blob> {
  const { signal, onBytes } = transfer
  const file = new RemoteFile(root + path)
  let parts: BlobPart[] = []
  let received = 0
  function onData(data: Uint8Array<ArrayBuffer>): void {
    parts.push(data)
    received += data.length
    onBytes?.(received)
  }

  return withRetries(async (failures) => {
    try {
      // The browser's own cache spares what has been played, but it may also hold a wrong reply.
      await file.read(received, Infinity, onData, { ...FROM_HOST, signal, cache: failures ? 'reload' : 'default' })
      const content = new Blob(parts, { type: file.mediaType })
      if (await sha256Of(content) !== sha256) throw new LoadError('damaged', `${path} is not the file that was built`)
      return content
    }
    catch (error) {
      if (!isFileFault(faultIn(error))) throw new CopyError('unreachable', error);
      [parts, received] = [[], 0]
      throw new CopyError('wrong-file', error)
    }
  }, signal)
}

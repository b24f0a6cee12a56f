import { LoadError } from './fault.ts'

/** About three seconds of Opus */
export const FIRST_BYTES = 64 * 1024
/** A reply that sends nothing for this long is given up, so that it can be tried again. */
const STALL_MS = 8000

export interface Download {
  signal?: AbortSignal
  /** Asks for this many bytes first, and then for the rest. A host that ignores ranges sends all at once. */
  firstBytes?: number
  /** Not called if the host does not tell the size. */
  onProgress?: (share: number, received: () => Blob) => void
}

export function checkReply(response: Response): Response {
  const { ok, status, url, headers } = response
  if (!ok) throw new LoadError(status < 500 && status !== 408 && status !== 429 ? 'missing' : 'server', `${url} answered ${status}`)
  if (headers.get('content-type')?.startsWith('text/html')) throw new LoadError('damaged', `${url} is a web page`)
  return response
}

/** Fetched here and not by howler, which cannot abort and falls back to `<audio>` without a word. */
export async function download(url: string, { signal, firstBytes, onProgress }: Download = {}): Promise<Blob> {
  const request = new AbortController()
  signal?.addEventListener('abort', () => request.abort(), { once: true })
  let chunks: BlobPart[] = []
  let received = 0
  let watchdog: ReturnType<typeof setTimeout> | undefined
  function expectMore(): void {
    clearTimeout(watchdog)
    watchdog = setTimeout(() => request.abort(new LoadError('network', `${url} stalled`)), STALL_MS)
  }

  /** Returns whether there is more to ask for. */
  async function receive(range?: string): Promise<boolean> {
    expectMore()
    const { status, headers, body } = checkReply(await fetch(url, { signal: request.signal, priority: 'high', headers: range ? { Range: `bytes=${range}` } : {} }))
    const isPart = status === 206
    const size = Number(isPart ? headers.get('content-range')?.split('/')[1] : headers.get('content-length'))
    if (!isPart) [chunks, received] = [[], 0]
    const before = received
    const reader = body!.getReader()
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      expectMore()
      chunks.push(read.value)
      received += read.value.length
      if (size) onProgress?.(Math.min(1, received / size), () => new Blob(chunks))
    }
    return isPart && received > before && (size ? received < size : received === firstBytes)
  }

  try {
    signal?.throwIfAborted()
    let range = firstBytes ? `0-${firstBytes - 1}` : undefined
    while (await receive(range)) range = `${received}-`
    return new Blob(chunks)
  }
  finally {
    clearTimeout(watchdog)
    request.abort()
  }
}

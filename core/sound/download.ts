/** A reply that sends nothing for this long is given up, so that it can be tried again. */
const STALL_MS = 15_000

/** Fetched here and not by howler, which cannot abort and falls back to `<audio>` without a word. */
export async function download(url: string, signal?: AbortSignal): Promise<Blob> {
  const request = new AbortController()
  signal?.addEventListener('abort', () => request.abort(), { once: true })
  let watchdog: ReturnType<typeof setTimeout> | undefined
  function expectMore(): void {
    clearTimeout(watchdog)
    watchdog = setTimeout(() => request.abort(new Error(`${url} stalled`)), STALL_MS)
  }

  try {
    signal?.throwIfAborted()
    expectMore()
    const response = await fetch(url, { signal: request.signal, priority: 'high' })
    if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`)
    const reader = response.body.getReader()
    const chunks: BlobPart[] = []
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      expectMore()
      chunks.push(read.value)
    }
    return new Blob(chunks)
  }
  finally {
    clearTimeout(watchdog)
  }
}

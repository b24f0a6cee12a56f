/** A reply that sends nothing for this long is given up, so that it can be tried again. */
const STALL_MS = 15_000

export interface Transfer {
  signal: AbortSignal
  /** From 0 to 1. Not called if the host does not tell the size. */
  onProgress: (share: number) => void
}

/** Fetched here and not by howler, which cannot abort and falls back to `<audio>` without a word. */
export async function download(url: string, { signal, onProgress }: Partial<Transfer> = {}): Promise<Blob> {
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
    const size = Number(response.headers.get('content-length'))
    const chunks: BlobPart[] = []
    let received = 0
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      expectMore()
      chunks.push(read.value)
      received += read.value.length
      if (size) onProgress?.(Math.min(1, received / size))
    }
    return new Blob(chunks)
  }
  finally {
    clearTimeout(watchdog)
  }
}

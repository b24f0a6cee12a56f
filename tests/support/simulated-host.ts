// A host and its link, as a `fetch` that runs on timers alone. It works in Node and in a page, on a clock that a test turns.

const PACKET = 4096
const POLL_MS = 20

/** @param fileAt Gives the bytes at an address, or nothing. */
export function simulateHost(fileAt) {
  let reading = 0
  const host = {
    bytesPerSecond: Infinity,
    /** A function of the address, which may give Infinity */
    latencyMs: () => 0,
    /** Gives the name of one of the faults below, or a status and headers, for a reply that is to have it. */
    faultOf: () => undefined,
    /** A file's bytes from this one on are held back, for as long as it says so. */
    heldFrom: () => Infinity,
    ignoresRange: false,
    /** Each has `url`, `at`, `from`, `until`, `sent` and `isOpen`. */
    requests: [],
    sent: (pattern = /./) => host.requests.filter(({ url }) => pattern.test(url)).reduce((sum, { sent }) => sum + sent, 0),
    fetch,
  }

  async function fetch(url, { headers, signal }) {
    const [, first = 0, last] = /(\d+)-(\d*)/.exec(headers.Range) ?? []
    const request = { url, at: performance.now(), from: Number(first), until: last ? Number(last) + 1 : Infinity, sent: 0, isOpen: true }
    host.requests.push(request)
    const { promise: aborted, reject } = Promise.withResolvers()
    aborted.catch(() => request.isOpen = false)
    signal.addEventListener('abort', () => reject(signal.reason))
    const sleep = ms => Promise.race([aborted, new Promise(resolve => ms < Infinity && setTimeout(resolve, ms))])
    const drop = () => Promise.reject(new TypeError('Failed to fetch'))

    await sleep(host.latencyMs(url))
    const fault = host.faultOf(url)
    let file = fileAt(url)
    if (fault === 'no answer') return drop()
    if (fault?.status) return { ok: false, ...fault }
    if (!file || fault === '404' || fault === '500') return { ok: false, status: Number(fault ?? 404) }
    if (fault === 'a truncated file') file = file.subarray(0, file.length >> 1)
    if (fault === 'flipped bits') file = file.map((byte, at) => at % 1000 ? byte : ~byte)
    const isPart = !!headers.Range && !host.ignoresRange
    const [from, until] = isPart ? [request.from, Math.min(request.until, file.length)] : [0, file.length]
    const failsAt = fault === 'a stalled reply' || fault === 'a broken connection' ? from + 500 : Infinity

    async function read() {
      const at = from + request.sent
      signal.throwIfAborted()
      if (at >= until) return (request.isOpen = false, { done: true })
      if (at >= failsAt) await (fault === 'a stalled reply' ? sleep(Infinity) : drop())
      while (at >= host.heldFrom(url)) await sleep(POLL_MS)
      const value = file.slice(at, Math.min(at + PACKET, until, failsAt, host.heldFrom(url)))
      // Replies share the link equally.
      if (host.bytesPerSecond < Infinity) await sleep(1000 * value.length * ++reading / host.bytesPerSecond).finally(() => reading--)
      if (host.faultOf(url) === 'no answer') return drop()
      request.sent += value.length
      return { value }
    }
    return {
      ok: true,
      status: isPart ? 206 : 200,
      headers: new Map([
        ['Content-Type', fault === 'a web page' ? 'text/html' : 'audio/ogg'],
        isPart ? ['Content-Range', `bytes ${from}-${until - 1}/${file.length}`] : ['Content-Length', String(file.length)],
      ]),
      body: { getReader: () => ({ read }) },
    }
  }

  return host
}

import { beginReply } from './faulty-server.ts'

/** Sends the first 64 KiB of these files at once, and the rest when the function it returns is called. */
export function holdBack(server, paths, { ignoresRange = false } = {}) {
  const { promise: released, resolve: release } = Promise.withResolvers()
  server.fail(paths, (request, response, file) => {
    const from = ignoresRange ? 0 : parseInt(request.headers.range?.slice(6) ?? 0)
    const bytes = beginReply(ignoresRange ? { headers: {} } : request, response, file)
    const now = Math.max(0, 65_536 - from)
    response.write(bytes.subarray(0, now))
    if (bytes.length <= now) response.end()
    else void released.then(() => response.end(bytes.subarray(now)))
  })
  return release
}

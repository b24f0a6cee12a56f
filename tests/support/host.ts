import { once } from 'node:events'
import { createServer } from 'node:http'
import serveStatic from 'serve-static'
import { onTestFinished } from 'vitest'

/**
 * A host whose sites and faults a test changes as it goes. It forbids caching, so that nothing but the offline copy can stand in for it.
 * @param sites The folder that is served at each base, the deepest first
 */
export async function startHost(sites) {
  const server = createServer((request, response) => {
    host.requests.push(request.url)
    response.setHeader('Cache-Control', 'no-store')
    if (host.fault?.(request.url, response)) return
    const base = Object.keys(host.sites).find(base => request.url.startsWith(base))
    const refuse = () => response.writeHead(404).end()
    if (!base) return refuse()
    request.url = request.url.slice(base.length - 1)
    serveStatic(host.sites[base], { cacheControl: false })(request, response, refuse)
  })
  const host = {
    sites,
    requests: [],
    /** Gives true for a request that it has answered, or that is to hang. */
    fault: undefined,
    stop() {
      server.close()
      server.closeAllConnections()
    },
  }
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(host.stop)
  return Object.assign(host, { origin: `http://127.0.0.1:${server.address().port}` })
}

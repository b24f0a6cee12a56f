import { readFile, realpath } from 'node:fs/promises'
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http'
import { join } from 'node:path'
import compression from 'compression'
import serveStatic from 'serve-static'
import { isWithin } from '../../album/read/folder.ts'
import { cacheControlOf, SHARED_HEADERS } from '../files/caching.ts'
import { isOwnHost, refuseHost } from './own-host.ts'

/** A page of one's own on another port may play the album. A stranger's may not, since it may be unreleased. */
const LOCAL_ORIGIN = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/

export function refuse(response: ServerResponse, status: number): void {
  if (response.headersSent) return void response.destroy()
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-store' })
  response.end(STATUS_CODES[status])
}

/** As a host does, with the site's own page for it */
async function answerNotFound(root: string, response: ServerResponse): Promise<void> {
  const isThere = await staysInside(root, '/404.html')
  const page = isThere && await readFile(join(root, '404.html')).catch(() => undefined)
  if (!page) return refuse(response, 404)
  response.writeHead(404, { 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' }).end(page)
}

/** A symbolic link in the site may point anywhere. */
async function staysInside(root: string, urlPath: string): Promise<boolean> {
  try {
    const path = decodeURIComponent(urlPath)
    return isWithin(root, await realpath(join(root, path, path.endsWith('/') ? 'index.html' : '')))
  }
  catch {
    return false
  }
}

/** @param root A real path, with no symbolic link in it. */
export function createSiteServer(root: string, base: string, listensOn?: string): Server {
  const serveFile = serveStatic(root, { cacheControl: false, fallthrough: false })
  // As any real host does for text. It is typed for Express, and needs nothing of it.
  const compress = compression() as unknown as typeof serveFile

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnHost(request, listensOn)) return refuseHost(response)
    const url = request.url!
    const path = url.split('?')[0]!
    const { origin = '' } = request.headers
    response.setHeader('Vary', 'Origin')
    if (LOCAL_ORIGIN.test(origin)) {
      response.setHeader('Access-Control-Allow-Origin', origin)
      response.setHeader('Access-Control-Expose-Headers', SHARED_HEADERS)
    }
    const leadsToBase = base !== '/' && (path === '/' || `${path}/` === base)
    if (leadsToBase) return void response.writeHead(302, { Location: base }).end()
    const inSite = path.slice(base.length - 1)
    if (!path.startsWith(base) || !await staysInside(root, inSite)) return answerNotFound(root, response)

    response.setHeader('Cache-Control', cacheControlOf(inSite))
    Object.assign(request, { originalUrl: url, url: url.slice(base.length - 1) })
    const send = (): void => serveFile(request, response, error => refuse(response, error?.statusCode ?? 404))
    if (request.headers.range) send()
    else compress(request, response, send)
  }
  return createServer((request, response) => void answer(request, response).catch(() => refuse(response, 500)))
}

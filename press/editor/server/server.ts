import { createReadStream } from 'node:fs'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { join } from 'node:path'
import { isEditorRoute, PREVIEW_PATHS } from '../../../core/preview.ts'
import { isOwnHost, refuseHost } from '../../site/server/own-host.ts'
import { refuse } from '../../site/server/site-server.ts'
import { albumSince } from '../live/preview.ts'
import type { Session } from '../session.ts'
import { editorRoutes } from './editor-routes.ts'
import { sendFile, sendFrom, sendJson } from './replies.ts'
import { tagOfNews, waitingPage } from './waiting-page.ts'

const READS = ['GET', 'HEAD']

/** A page of any site can send a write here. A browser then says where it is from, and other programs do not. */
function isForeign({ method = '', headers }: IncomingMessage): boolean {
  const { host = '', origin = `http://${host}`, 'sec-fetch-site': site = 'same-origin' } = headers
  return !READS.includes(method) && (origin !== `http://${host}` || site !== 'same-origin')
}

function streamNews(session: Session, response: ServerResponse): void {
  const send = (): void => void response.write(`data: ${JSON.stringify(session.news)}\n\n`)
  response.writeHead(200, { 'Content-Type': 'text/event-stream' })
  send()
  session.on('news', send)
  response.on('close', () => session.off('news', send))
}

/** Serves one page for every route of the preview and the editor, with media straight from the cache. */
export function createPreviewServer(session: Session, shellDir: string): Server {
  const routes = editorRoutes(session)

  function sendPage(path: string, response: ServerResponse): void {
    response.setHeader('Content-Type', 'text/html; charset=utf-8')
    const { hasBeenWhole, deck } = session.preview
    const hasDeck = hasBeenWhole && deck?.album.cards.length
    // In another site's frame, the editor could be made to take clicks that were meant for something else.
    if (isEditorRoute(`/${path}`)) response.setHeader('Content-Security-Policy', 'frame-ancestors \'self\'')
    else if (!hasDeck) return void response.end(waitingPage(session))
    createReadStream(join(shellDir, '200.html')).on('error', () => refuse(response, 404)).pipe(response)
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnHost(request)) return refuseHost(response)
    if (isForeign(request)) return refuse(response, 403)
    const [address = '', search] = request.url!.split('?')
    const query = new URLSearchParams(search)
    const path = address.slice(1)
    response.setHeader('Cache-Control', 'no-cache')
    const route = routes.get(`${request.method} ${path}`)
    if (route) return route(request, response, query)
    if (!READS.includes(request.method!)) return refuse(response, 405)
    if (path === PREVIEW_PATHS.events) return streamNews(session, response)
    if (path === PREVIEW_PATHS.news) return sendJson(response.setHeader('ETag', tagOfNews(session)), session.news)
    const media = await session.findMedia(path)
    if (media) return sendFile(media, request, response)
    const page = session.preview.deck?.pages.find(({ file }) => file === path)
    if (page) return sendJson(response, page.nodes)
    const album = path === PREVIEW_PATHS.album && albumSince(session.preview, query.get('since') ?? '')
    if (album) return sendJson(response, album)
    // A browser asks for it before the page has named its own.
    if (path === 'favicon.ico') return void response.writeHead(204).end()
    if (path.includes('.')) return sendFrom(shellDir, request.url!, request, response)
    sendPage(path, response)
  }
  // A large master on a slow disk may take longer to come than Node would wait.
  return createServer({ requestTimeout: 0 }, (request, response) => {
    answer(request, response).catch(() => refuse(response, 500))
  })
}

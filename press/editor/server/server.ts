import { createReadStream } from 'node:fs'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { join } from 'node:path'
import { EDIT_ROUTE, isEditorRoute, PREVIEW_PATHS, type PreviewNews } from '../../../core/preview.ts'
import { hashValue } from '../../system/hash.ts'
import { isOwnHost, refuseHost } from '../../site/server/own-host.ts'
import { refuse } from '../../site/server/site-server.ts'
import { editorRoutes } from './editor-routes.ts'
import type { LiveAlbum } from './live-album.ts'
import type { LiveEditor } from './live-editor.ts'
import { sendFile, sendFrom, sendJson } from './replies.ts'

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, mark => `&#${mark.charCodeAt(0)};`)

const tagOf = (news: PreviewNews): string => `"${hashValue(news)}"`

const POLL_MS = 300

const READS = ['GET', 'HEAD']

/** A page of any site can send a write here. A browser then says where it is from, and other programs do not. */
function isForeign({ method = '', headers }: IncomingMessage): boolean {
  const { host = '', origin = `http://${host}`, 'sec-fetch-site': site = 'same-origin' } = headers
  return !READS.includes(method) && (origin !== `http://${host}` || site !== 'same-origin')
}

/** Stands in for the table until the album has been pressed once. It polls, so that many tabs hold no connections. */
function waitingPage({ news, state }: LiveAlbum): string {
  const isEmpty = state?.source.cardFiles.length === 0
  const list = news.problems.map(({ text }) => `<p>${escapeHtml(text)}</p>`).join('')
  let heading = 'The cards are being pressed'
  let advice = '<p>The first time takes about a second for each card.'
  if (isEmpty || list) {
    const editor = `<a href="${EDIT_ROUTE}" target="_top" style="color:#dfbb72">the editor</a>`
    heading = isEmpty ? 'The album has no cards yet' : 'The album has errors'
    advice = isEmpty ? `<p>Add your masters in ${editor}.` : `${list}<p>Fix them in ${editor}, or in the files.`
  }
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>${heading}</title>
<body style="max-width:46rem;margin:10vh auto;padding:0 20px;background:#0b1617;color:#f3ead6;
font:1.05rem/1.5 georgia,serif">
<main><h1>${heading}</h1>${advice} This page will follow.</p></main>
<script>
setInterval(async () => {
  const { headers } = await fetch('/${PREVIEW_PATHS.news}', { method: 'HEAD' })
  if (headers.get('ETag') !== '${tagOf(news)}') location.reload()
}, ${POLL_MS})
</script>`
}

function streamNews(live: LiveAlbum, editor: LiveEditor, response: ServerResponse): void {
  const send = (): void => void response.write(`data: ${JSON.stringify({ ...live.news, ...editor.news })}\n\n`)
  response.writeHead(200, { 'Content-Type': 'text/event-stream' })
  send()
  live.on('news', send)
  editor.on('news', send)
  response.on('close', () => {
    live.off('news', send)
    editor.off('news', send)
  })
}

/** Serves one page for every route of the preview and the editor, with media straight from the cache. */
export function createPreviewServer(live: LiveAlbum, editor: LiveEditor, shellDir: string): Server {
  const routes = editorRoutes(live, editor)

  function sendPage(path: string, response: ServerResponse): void {
    response.setHeader('Content-Type', 'text/html; charset=utf-8')
    const hasDeck = live.hasBeenWhole && live.press.pressed?.album.cards.length
    // In another site's frame, the editor could be made to take clicks that were meant for something else.
    if (isEditorRoute(`/${path}`)) response.setHeader('Content-Security-Policy', 'frame-ancestors \'self\'')
    else if (!hasDeck) return void response.end(waitingPage(live))
    createReadStream(join(shellDir, '200.html')).on('error', () => refuse(response, 404)).pipe(response)
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnHost(request)) return refuseHost(response)
    if (isForeign(request)) return refuse(response, 403)
    const [address = '', query] = request.url!.split('?')
    const path = address.slice(1)
    response.setHeader('Cache-Control', 'no-cache')
    const route = routes.get(`${request.method} ${path}`)
    if (route) return route(request, response, new URLSearchParams(query))
    if (!READS.includes(request.method!)) return refuse(response, 405)
    const media = await live.findMedia(path)
    const { press: { pressed }, news } = live
    if (path === PREVIEW_PATHS.events) return streamNews(live, editor, response)
    if (path === PREVIEW_PATHS.news) {
      response.setHeader('ETag', tagOf(news))
      return sendJson(response, { ...news, ...editor.news })
    }
    if (media) return sendFile(media, request, response)
    const page = pressed?.pages.find(({ file }) => file === path)
    if (page) return sendJson(response, page.nodes)
    const album = path === PREVIEW_PATHS.album && live.albumSince(new URLSearchParams(query).get('since') ?? '')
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

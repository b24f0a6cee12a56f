import { createReadStream } from 'node:fs'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { basename, dirname, join } from 'node:path'
import serveStatic from 'serve-static'
import { PREVIEW_PATHS, type PreviewNews } from '../../core/preview.ts'
import { hashValue } from '../../press/hash.ts'
import { refuse } from '../site/server.ts'
import type { LiveAlbum } from './live-album.ts'

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, mark => `&#${mark.charCodeAt(0)};`)

const tagOf = (news: PreviewNews): string => `"${hashValue(news)}"`

const POLL_MS = 300
/** A page from anywhere can point a name of its own at this computer, and would then read an unreleased album. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i

/** Stands in for the table until the album has been pressed once. It polls, so that many tabs hold no connections. */
function waitingPage(news: PreviewNews): string {
  const list = news.problems.map(({ text }) => `<p>${escapeHtml(text)}</p>`).join('')
  const heading = list ? 'The album has errors' : 'The cards are being pressed'
  const advice = list ? 'Fix them and save.' : 'The first time takes about a second for each card.'
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>${heading}</title>
<body style="max-width:46rem;margin:10vh auto;padding:0 20px;background:#0b1617;color:#f3ead6;
font:1.05rem/1.5 georgia,serif">
<main><h1>${heading}</h1>${list}<p>${advice} This page will follow.</p></main>
<script>
setInterval(async () => {
  const { headers } = await fetch('/${PREVIEW_PATHS.news}', { method: 'HEAD' })
  if (headers.get('ETag') !== '${tagOf(news)}') location.reload()
}, ${POLL_MS})
</script>`
}

function streamNews(live: LiveAlbum, response: ServerResponse): void {
  const send = (news: PreviewNews): void => void response.write(`data: ${JSON.stringify(news)}\n\n`)
  response.writeHead(200, { 'Content-Type': 'text/event-stream' })
  send(live.news)
  live.on('news', send)
  response.on('close', () => live.off('news', send))
}

function sendFrom(folder: string, url: string, request: IncomingMessage, response: ServerResponse): void {
  request.url = url
  serveStatic(folder, { cacheControl: false, fallthrough: false })(request, response, error => refuse(response, error?.statusCode ?? 404))
}

function sendJson(response: ServerResponse, value: object): void {
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(value))
}

/** Serves the preview's one page for every route, with media straight from the cache. */
export function createPreviewServer(live: LiveAlbum, shellDir: string): Server {
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!OWN_HOST.test(request.headers.host ?? '')) return refuse(response, 403)
    const path = request.url!.split('?')[0]!.slice(1)
    const media = await live.findMedia(path)
    const { pressing, news } = live
    response.setHeader('Cache-Control', 'no-cache')
    if (path === PREVIEW_PATHS.events) return streamNews(live, response)
    if (path === PREVIEW_PATHS.news) return sendJson(response.setHeader('ETag', tagOf(news)), news)
    if (media) return sendFrom(dirname(media), `/${basename(media)}`, request, response)
    if (path === PREVIEW_PATHS.album && pressing) {
      return sendJson(response, { ...pressing.album, wording: pressing.wording, edition: news.edition })
    }
    if (path.includes('.')) return sendFrom(shellDir, request.url!, request, response)
    response.setHeader('Content-Type', 'text/html; charset=utf-8')
    if (!pressing) return void response.end(waitingPage(news))
    createReadStream(join(shellDir, '200.html')).on('error', () => refuse(response, 404)).pipe(response)
  }
  return createServer((request, response) => void answer(request, response).catch(() => refuse(response, 500)))
}

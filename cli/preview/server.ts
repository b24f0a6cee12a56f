import { createReadStream } from 'node:fs'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { basename, dirname, join } from 'node:path'
import serveStatic from 'serve-static'
import { PREVIEW_PATHS, type PreviewNews } from '../../core/preview.ts'
import { refuse } from '../site/server.ts'
import type { LiveAlbum } from './live-album.ts'

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, mark => `&#${mark.charCodeAt(0)};`)

/** Stands in for the table until the album has been pressed once. */
function problemsPage({ problems }: PreviewNews): string {
  const list = problems.map(({ text }) => `<p>${escapeHtml(text)}</p>`).join('')
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>The album has errors</title>
<body style="max-width:46rem;margin:10vh auto;padding:0 20px;background:#0b1617;color:#f3ead6;font:1.05rem/1.5 georgia,serif">
<main><h1>The album has errors</h1>${list}<p>Fix them and save. This page will follow.</p></main>
<script>
let first
new EventSource('/${PREVIEW_PATHS.events}').onmessage = ({ data }) => (JSON.parse(data).edition || data !== (first ??= data)) && location.reload()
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

/** Serves the preview's one page for every route, with media straight from the cache. */
export function createPreviewServer(live: LiveAlbum, shellDir: string): Server {
  return createServer((request, response) => {
    const path = request.url!.split('?')[0]!.slice(1)
    const { pressing, news } = live
    const media = pressing?.media.sourceOf(path)
    response.setHeader('Cache-Control', 'no-cache')
    if (path === PREVIEW_PATHS.events) return streamNews(live, response)
    if (media) return sendFrom(dirname(media), `/${basename(media)}`, request, response)
    if (path === PREVIEW_PATHS.album && pressing) {
      return void response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify({ ...pressing.album, wording: pressing.wording, edition: news.edition }))
    }
    if (path.includes('.')) return sendFrom(shellDir, request.url!, request, response)
    response.setHeader('Content-Type', 'text/html; charset=utf-8')
    if (!pressing) return void response.end(problemsPage(news))
    createReadStream(join(shellDir, '200.html')).on('error', () => refuse(response, 404)).pipe(response)
  })
}

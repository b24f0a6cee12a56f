// Renders an album's pages with the compiled code: into Nuxt Content's database, and out through Nuxt's server.
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { loadNuxt } from '@nuxt/kit'
import {
  cardRoute, EMBED_ROUTE, GALLERY_ROUTE, orderRoute, PAGE_FILE, pageRoute,
} from '../../../core/routes.ts'
import { createText } from '../../../text/format.ts'
import type { Wording } from '../../../text/wording.ts'
import type { Content } from '../press-album.ts'
import { COMPILED } from './compiled.ts'
import type { FirstScripts } from './engine-first.ts'
import { FALLBACK_PAGES, finishPage } from './first-paint.ts'

export interface Pages {
  content: Content
  wording: Wording
  base: string
  /** The page learns it as `runtimeConfig.app.buildId`. */
  releaseId: string
}

type Render = (path: string, options: RequestInit) => Promise<Response>

function routesOf({ album, albumFile, pages }: Content): string[] {
  const cardPages = album.cards.flatMap(({ page, formerPages = [] }) => [page, ...formerPages])
  const files = [albumFile, ...pages.map(({ file }) => file), ...FALLBACK_PAGES]
  return [
    ...files.map(file => `/${file}`), '/', EMBED_ROUTE, GALLERY_ROUTE,
    ...pages.map(pageRoute), ...cardPages.map(page => cardRoute({ page })), ...album.orders.map(orderRoute),
  ]
}

async function startRenderer({ content, base, releaseId }: Pages): Promise<Render> {
  // Nuxt Content fills its database as Nuxt loads.
  const nuxt = await loadNuxt({ dotenv: false, overrides: { logLevel: 'silent', shuffledeck: { content } } })
  const { localDatabase } = nuxt.options.runtimeConfig.content
  // A built server takes its settings from the environment. Its integrity check would put back the empty collections
  // that it was built with.
  process.env.NUXT_CONTENT = JSON.stringify({ localDatabase, integrityCheck: false })
  process.env.NUXT_APP = JSON.stringify({ baseURL: base, buildId: releaseId })
  process.env.NUXT_PUBLIC = JSON.stringify({ albumFile: content.albumFile })
  const { localFetch } = await import(pathToFileURL(COMPILED.renderer).href)
  return localFetch
}

export async function prerender(pages: Pages, siteDir: string): Promise<void> {
  const { content, wording, base } = pages
  const scripts: FirstScripts = JSON.parse(await readFile(COMPILED.firstScripts, 'utf8'))
  const site = { ...content, base, scripts, text: createText(wording) }
  const render = await startRenderer(pages)
  for (const route of routesOf(content)) {
    const response = await render(base + route.slice(1), { headers: { 'x-nitro-prerender': route } })
    if (!response.ok) throw new Error(`${route} could not be rendered: ${response.status} ${response.statusText}`)
    const body = await response.text()
    const file = route.endsWith('/') ? route + PAGE_FILE : route
    await mkdir(dirname(join(siteDir, file)), { recursive: true })
    await writeFile(join(siteDir, file), file.endsWith('.html') ? finishPage(body, file, site) : body)
  }
}

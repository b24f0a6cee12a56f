import { escape } from 'lodash-es'
import type { Album } from '../../../core/album/pressed.ts'
import { addressOf, cardRoute, GALLERY_ROUTE, orderRoute, pageRoute, spelledLike } from '../../../core/routes.ts'

export const SITEMAP_FILE = 'sitemap.xml'

/** With the addresses that the pages give as their own. */
export function sitemapOf({ cards, orders, pages = [] }: Album, url: string, base?: string): string {
  const root = base ? new URL(base, url).href : url
  const routes = ['/', GALLERY_ROUTE, ...pages.map(pageRoute), ...orders.map(orderRoute), ...cards.map(cardRoute)]
  const entries = routes.map(route => `  <url><loc>${escape(addressOf(root, spelledLike(url, route)))}</loc></url>\n`)
  return '<?xml version="1.0" encoding="UTF-8"?>\n'
    + `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join('')}</urlset>\n`
}

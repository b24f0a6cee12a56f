import { type Album, type Card, cardsInDeck, type NamedOrder } from './album/pressed.ts'

export const GALLERY_ROUTE = '/cards/'
export const EMBED_ROUTE = '/embed/'
export const ORDERS_ROUTE = '/orders/'
const PAGES_ROUTE = '/pages/'
/** At the site's root */
export const LICENSES_FILE = 'licenses.txt'
/** Stands for the site's folder in an offline copy's page, which learns it only when it is opened. */
export const UNKNOWN_BASE = '/__site__/'

export const cardRoute = ({ page }: Pick<Card, 'page'>): string => `${GALLERY_ROUTE}${page}/`
export const orderRoute = ({ page }: Pick<NamedOrder, 'page'>): string => `${ORDERS_ROUTE}${page}/`
export const pageRoute = ({ page }: { page: string }): string => `${PAGES_ROUTE}${page}/`

/** Such a page can play as soon as it is painted. */
export const isPlayingRoute = (route: string): boolean =>
  route === '/' || route === EMBED_ROUTE || route.startsWith(ORDERS_ROUTE)

/** A host that refuses folder addresses opens a page by this name. */
export const PAGE_FILE = 'index.html'

export const asFolder = (path: string): string => path.replace(/(?:\/|\/index\.html)?$/, '/')

/** The whole address of a route, on a site whose own is `url` */
export function addressOf(url: string, route: string): string {
  const { origin, pathname } = new URL(url)
  return origin + asFolder(pathname) + route.slice(1)
}

/** A site that is reached by a file's name may lie on such a host, so its other pages are named in the same way. */
export const spelledLike = (known: string, route: string): string =>
  known.endsWith(`/${PAGE_FILE}`) ? route + PAGE_FILE : route

export const orderAt = ({ orders }: Album, route: string): NamedOrder | undefined =>
  orders.find(order => orderRoute(order) === asFolder(route))

export const cardsOf = ({ cards: slugs }: NamedOrder, { cards }: Album): Card[] =>
  cardsInDeck(slugs.map(slug => ({ slug })), cards)

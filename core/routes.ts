import type { Album, Card, NamedOrder } from './album/pressed.ts'

export const GALLERY_ROUTE = '/cards/'
export const EMBED_ROUTE = '/embed/'
const ORDERS_ROUTE = '/orders/'
/** At the site's root */
export const LICENSES_FILE = 'licenses.txt'
/** Stands for the site's folder, in a page that learns it only when it is opened. */
export const UNKNOWN_BASE = '/__site__/'

export const cardRoute = ({ page }: Pick<Card, 'page'>): string => `${GALLERY_ROUTE}${page}/`
export const orderRoute = ({ page }: NamedOrder): string => `${ORDERS_ROUTE}${page}/`

/** Such a page can play as soon as it is painted. */
export const isPlayingRoute = (route: string): boolean =>
  route === '/' || route === EMBED_ROUTE || route.startsWith(ORDERS_ROUTE)

const asFolder = (path: string): string => path.replace(/(?:\/|\/index\.html)?$/, '/')

/** The whole address of a route, on a site whose own is `url` */
export function addressOf(url: string, route: string): string {
  const { origin, pathname } = new URL(url)
  return origin + asFolder(pathname) + route.slice(1)
}

export const orderAt = ({ orders }: Album, route: string): NamedOrder | undefined =>
  orders.find(order => orderRoute(order) === asFolder(route))

export const cardsOf = ({ cards: slugs }: NamedOrder, { cards }: Album): Card[] =>
  slugs.flatMap(slug => cards.filter(card => card.slug === slug))

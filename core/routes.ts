import type { Card } from './album/pressed.ts'

export const GALLERY_ROUTE = '/cards/'
export const EMBED_ROUTE = '/embed/'
/** The pages that can play as soon as they are painted */
export const PLAYING_ROUTES = ['/', EMBED_ROUTE]
/** At the site's root */
export const LICENSES_FILE = 'licenses.txt'

export const cardRoute = ({ page }: Card): string => `${GALLERY_ROUTE}${page}/`

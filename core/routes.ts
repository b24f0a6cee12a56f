import type { Card } from './album/pressed.ts'

export const GALLERY_ROUTE = '/cards/'
export const EMBED_ROUTE = '/embed/'

export const cardRoute = ({ page }: Card): string => `${GALLERY_ROUTE}${page}/`

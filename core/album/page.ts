// A page of the band's own, as the site receives it. It holds no HTML, so there is nothing in it that could be run.
import type { Picture } from './pressed.ts'

export type PageTag
  = | 'p' | 'h2' | 'h3' | 'h4' | 'h5' | 'h6' | 'blockquote' | 'ul' | 'ol' | 'li' | 'pre' | 'hr' | 'br'
    | 'em' | 'strong' | 'del' | 'code' | 'table' | 'tr' | 'th' | 'td'

/** @template Art How a picture is given. */
export type PageNode<Art = Picture>
  = | string
    | { tag: PageTag, id?: string, start?: number, children: PageNode<Art>[] }
    /** `to` is a route of the site, a place in the page, or a whole address. */
    | { tag: 'a', to: string, children: PageNode<Art>[] }
    | { tag: 'img', alt: string, picture: Art }

export interface PageEntry {
  /** The ASCII name in its address */
  page: string
  title: string
  /** Its first words, for link previews */
  summary: string
  /** Holds its nodes as JSON. It is fetched when the page is opened. */
  file: string
  /** As a card's. Only the live preview has such a page. */
  heldUntil?: string
}

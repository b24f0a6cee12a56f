import type { Card } from '../album/pressed.ts'
import { type Bookmark, openBookmark, saveBookmark } from './bookmark.ts'
import { encodeOrder } from './code.ts'

/** A fragment never reaches the host, so its length has no limit there, and an offline copy opens it. */
const PREFIX = '#order='

export const fragmentOf = (cards: readonly Pick<Card, 'slug'>[]): string => PREFIX + encodeOrder(cards)

/** As it is written. It makes the link a listening party's. */
export const startTimeIn = (fragment: string): string | undefined => /&(?:amp;)?at=([^&]*)/.exec(fragment)?.[1]

/** Punctuation that a sentence left on the link's end is no part of the code. */
export const codeIn = (fragment: string): string | undefined =>
  fragment.startsWith(PREFIX) ? fragment.slice(PREFIX.length).replace(/(?:[.,;:!?)\]'"/]|&.*)+$/, '') : undefined

/** A link to a place in an order. Pages of earlier releases pass over the place. */
export function placeFragmentOf(place: Bookmark): string {
  const { order, card, time } = saveBookmark(place)
  const isAtStart = place.index === 0 && time === 0
  return PREFIX + order + (isAtStart ? '' : `&${new URLSearchParams({ card, time: String(time) })}`)
}

/** Undefined unless the link names a place. */
export function placeIn(fragment: string, deck: readonly Card[]): Bookmark | undefined {
  const fields = new URLSearchParams(fragment.replaceAll('&amp;', '&'))
  const time = parseFloat(fields.get('time') ?? '0')
  return openBookmark({ version: 2, order: codeIn(fragment), card: fields.get('card'), time }, deck)
}

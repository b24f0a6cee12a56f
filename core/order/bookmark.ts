import { type Card, isKnownAs } from '../album/pressed.ts'
import type { Seconds } from '../units.ts'
import { decodeOrder, encodeOrder } from './code.ts'

/** Where a listener left off */
export interface Bookmark {
  cards: readonly Card[]
  index: number
  time: Seconds
}

/** As it is stored. docs/formats.md describes it; old ones must always open. */
interface SavedBookmark {
  version: 1
  order: string
  card: string
  time: Seconds
}

export const saveBookmark = ({ cards, index, time }: Bookmark): SavedBookmark =>
  ({ version: 1, order: encodeOrder(cards), card: cards[index]!.slug, time: Math.floor(time * 10) / 10 })

/** Undefined if it is damaged, or nothing of it is left in the deck. */
export function openBookmark(saved: Record<string, unknown>, deck: readonly Card[]): Bookmark | undefined {
  const { version, order, card, time } = saved
  if (version !== 1 || typeof order !== 'string' || typeof card !== 'string' || typeof time !== 'number') return
  const cards = decodeOrder(order, deck)
  if (!cards) return undefined
  const index = cards.findIndex(known => isKnownAs(known, card))
  if (index < 0) return { cards, index: indexAfter(order, card, deck) % cards.length, time: 0 }
  return { cards, index, time: time > 0 && time < cards[index]!.duration ? time : 0 }
}

/** Where a card that has been removed would lie: the index of the one that came after it. */
function indexAfter(order: string, slug: string, deck: readonly Card[]): number {
  return decodeOrder(order, [...deck, { slug }])!.findIndex(card => card.slug === slug)
}

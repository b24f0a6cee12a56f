import { type Card, cardsInDeck, isKnownAs } from '../album/pressed.ts'
import type { Seconds } from '../units.ts'
import { cardsNamedBy, decodeOrder, encodeOrder } from './code.ts'

/** Where a listener left off */
export interface Bookmark {
  cards: readonly Card[]
  index: number
  time: Seconds
  /** What they had heard of this deal */
  heard: readonly Card[]
}

/** As it is stored. docs/formats.md describes it; old ones must always open. */
export interface SavedBookmark {
  version: 1 | 2
  order: string
  card: string
  time: Seconds
  heard?: string
}

export const startOf = (cards: readonly Card[]): Bookmark => ({ cards, index: 0, time: 0, heard: [] })

const codes = new WeakMap<readonly Card[], string>()

/** The same order is saved every few seconds, and a large one is slow to encode. */
export function orderCodeOf(cards: readonly Card[]): string {
  if (!codes.has(cards)) codes.set(cards, encodeOrder(cards))
  return codes.get(cards)!
}

export function saveBookmark({ cards, index, time, heard }: Bookmark): SavedBookmark {
  const place = { order: orderCodeOf(cards), card: cards[index]!.slug, time: Math.floor(time * 10) / 10 }
  return { version: 2, ...place, heard: orderCodeOf(heard) }
}

/** Undefined if it is damaged, or nothing of it is left in the deck. */
export function openBookmark(saved: Record<string, unknown>, deck: readonly Card[]): Bookmark | undefined {
  const { version, order, card, time } = saved
  if (version !== 1 && version !== 2) return undefined
  if (typeof order !== 'string' || typeof card !== 'string' || typeof time !== 'number') return undefined
  const cards = decodeOrder(order, deck)
  if (!cards) return undefined
  const found = cards.findIndex(known => isKnownAs(known, card))
  const index = found < 0 ? indexAfter(order, card, deck) % cards.length : found
  const isInCard = found >= 0 && time > 0 && time < cards[index]!.duration
  // Where it does not say, all that came before counts as heard.
  const heard = typeof saved.heard === 'string' ? cardsNamedBy(saved.heard, deck) ?? [] : cards.slice(0, index)
  return { cards, index, time: isInCard ? time : 0, heard }
}

/** The same place among another release's cards. A card that is gone gives way to the next. */
export function bookmarkInDeck(bookmark: Bookmark, deck: readonly Card[]): Bookmark {
  const old = bookmark.cards[bookmark.index]!
  const cards = cardsInDeck(bookmark.cards, deck)
  const heard = cardsInDeck(bookmark.heard, deck)
  const [card] = cardsInDeck([old], deck)
  if (!card) {
    const before = cardsInDeck(bookmark.cards.slice(0, bookmark.index), deck)
    return { cards, heard, index: before.length % deck.length, time: 0 }
  }
  const hasShrunk = card !== old && bookmark.time >= card.duration
  return { cards, heard, index: cards.indexOf(card), time: hasShrunk ? 0 : bookmark.time }
}

/** Where a card that has been removed would lie: the index of the one that came after it. */
function indexAfter(order: string, slug: string, deck: readonly Card[]): number {
  return decodeOrder(order, [...deck, { slug }])!.findIndex(card => card.slug === slug)
}

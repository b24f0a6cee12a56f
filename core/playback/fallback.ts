// Which card comes next, when some will not load.
import type { Card } from '../album/pressed.ts'
import { cardAt, type Place } from '../order/dealer.ts'
import { areAlike } from '../order/groups.ts'
import type { Parts } from './parts.ts'

export interface Choice {
  place: Place
  /** The broken cards that were passed over to reach it */
  leftOut?: Card[]
}

/** The first place, from this one on, whose card is not broken. Passing one over never makes `last` play twice. */
export function playableFrom({ dealer, buffer }: Parts, first: Place, last?: Card): Choice {
  if (!buffer.isBroken(cardAt(first))) return { place: first }
  const leftOut = new Set<Card>()
  let repeat: Place | undefined
  for (let place = first, steps = 0; steps < 2 * first.deal.cards.length; place = dealer.after(place), steps++) {
    const card = cardAt(place)
    if (buffer.isBroken(card)) leftOut.add(card)
    else if (card === last) repeat ??= place
    else return { place, leftOut: [...leftOut] }
  }
  return { place: repeat ?? first, leftOut: repeat && [...leftOut] }
}

export const playableAfter = (parts: Parts, place: Place): Choice =>
  playableFrom(parts, parts.dealer.after(place), cardAt(place))

export function playableBefore({ dealer, buffer }: Parts, place: Place): Place | undefined {
  let before = dealer.before(place)
  while (before && buffer.isBroken(cardAt(before))) before = dealer.before(before)
  return before
}

/**
 * The cards that could stand in after a place, the best first.
 * @param played In order, up to that place.
 */
export function standInsAfter({ buffer }: Parts, { deal, index }: Place, played: readonly Card[]): Card[] {
  const last = played.at(-1)
  const drawbacksOf = (card: Card): number[] => [
    Number(card.slug === last?.slug),
    Number(buffer.isRetired(card)),
    Number(!buffer.isFetched(card, 0, Infinity)),
    Number(areAlike(card, last)),
    played.lastIndexOf(card),
    // Of those not heard lately, the one whose own turn is furthest off
    (index - deal.cards.indexOf(card) + deal.cards.length) % deal.cards.length,
  ]
  const compare = (a: number[], b: number[]): number => a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0
  return buffer.spares().map(card => ({ card, drawbacks: drawbacksOf(card) }))
    .sort((a, b) => compare(a.drawbacks, b.drawbacks)).map(({ card }) => card)
}

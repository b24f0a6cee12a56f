// Which card comes next, when some will not load.
import type { Card } from '../album/pressed.ts'
import { cardAt, type Dealer, type Place } from '../order/dealer.ts'
import { areAlike } from '../order/groups.ts'
import type { Library } from '../sound/library.ts'

export interface Choice {
  place: Place
  /** The broken cards that were passed over to reach it */
  leftOut?: Card[]
}

interface Sources {
  dealer: Dealer
  library: Library
}

/** The first place, from this one on, whose card is not broken. Passing over one never makes `last` play twice running. */
export function playableFrom({ dealer, library }: Sources, first: Place, last?: Card): Choice {
  if (!library.isBroken(cardAt(first))) return { place: first }
  const leftOut = new Set<Card>()
  let repeat: Place | undefined
  for (let place = first, steps = 0; steps < 2 * first.deal.cards.length; place = dealer.after(place), steps++) {
    const card = cardAt(place)
    if (library.isBroken(card)) leftOut.add(card)
    else if (card === last) repeat ??= place
    else return { place, leftOut: [...leftOut] }
  }
  return { place: repeat ?? first, leftOut: repeat && [...leftOut] }
}

export const playableAfter = (sources: Sources, place: Place): Choice => playableFrom(sources, sources.dealer.after(place), cardAt(place))

export function playableBefore({ dealer, library }: Sources, place: Place): Place | undefined {
  let before = dealer.before(place)
  while (before && library.isBroken(cardAt(before))) before = dealer.before(before)
  return before
}

/**
 * The loaded card that should fill in: of another group if it can be, and heard longest ago.
 * @param played In order, up to the place that it will follow.
 */
export function standInAfter({ library }: Sources, played: readonly Place[]): Choice | undefined {
  const cards = played.map(cardAt)
  const last = cards.at(-1)!
  const unfitness = (card: Card): number => cards.lastIndexOf(card) + cards.length * (Number(areAlike(card, last)) + 2 * Number(card === last))
  // Of those not heard lately, the one whose own turn is furthest off
  const [standIn] = library.wholeCards().reverse().sort((a, b) => unfitness(a) - unfitness(b))
  return standIn && { place: { ...played.at(-1)!, standIn } }
}

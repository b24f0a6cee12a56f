// A listening party's link. docs/formats.md describes it.
import { type Card, pickupOf } from '../album/pressed.ts'
import { cardsNamedBy, countNamedBy, decodeOrder, markOf } from '../order/code.ts'
import { codeIn, fragmentOf, startTimeIn } from '../order/link.ts'
import { startTimes } from '../order/running-order.ts'
import { type Seconds, toFrames } from '../units.ts'

/** Marks of the cards as the link's maker had them */
interface Cut {
  lengths: string
  masters: string
}

export interface Invitation {
  code: string
  /** The Unix time of the first downbeat */
  start: Seconds
  /** A link of version 1 has none. */
  cut?: Cut
}

/** What one release of the album makes of an invitation */
export interface Programme {
  /** The party's cards, and then the rest of the deck */
  cards: readonly Card[]
  /** How many of them the party plays */
  count: number
  length: Seconds
  /** With `other-masters` each card still comes at its time. With `other-cards` one is missing, or has a new length. */
  fit: 'same' | 'other-masters' | 'other-cards'
}

/** Ten digits: from 2001 to 2286. One that has lost a digit, or counts milliseconds, is no such time. */
export const isStartTime = (time: Seconds): boolean => time >= 1e9 && time < 1e10

const cutOf = (cards: readonly Card[]): Cut => ({
  lengths: markOf(cards.map(({ duration }) => Math.round(toFrames(duration))).join()),
  masters: markOf(cards.map(card => `${card.sound.opus} ${pickupOf(card)}`).join()),
})

export function partyFragmentOf(cards: readonly Card[], start: Seconds): string {
  const { lengths, masters } = cutOf(cards)
  return `${fragmentOf(cards)}&at=${Math.round(start)}&cut=${lengths}${masters}`
}

function cutIn(fragment: string): Cut | undefined {
  const [, lengths, masters] = /&(?:amp;)?cut=([\dA-Za-z]{4})([\dA-Za-z]{4})/.exec(fragment) ?? []
  return lengths && masters ? { lengths, masters } : undefined
}

/** Undefined if its time is damaged. Punctuation that a sentence left on its end is no damage. */
export function readInvitation(fragment: string): Invitation | undefined {
  const code = codeIn(fragment)
  const start = Number(/^(\d+(?:\.\d+)?)[.,;:!?)\]'"/]*$/.exec(startTimeIn(fragment) ?? '')?.[1])
  return code && isStartTime(start) ? { code, start, cut: cutIn(fragment) } : undefined
}

function fitOf(named: readonly Card[], cut?: Cut): Programme['fit'] {
  if (!cut) return 'same'
  const { lengths, masters } = cutOf(named)
  if (lengths !== cut.lengths) return 'other-cards'
  return masters === cut.masters ? 'same' : 'other-masters'
}

export function programmeOf({ code, cut }: Invitation, deck: readonly Card[]): Programme {
  const named = cardsNamedBy(code, deck) ?? []
  const cards = decodeOrder(code, deck) ?? deck
  // A link of version 1 also plays the cards that have come out since.
  const played = cut ? named : cards
  const missing = countNamedBy(code) - named.length
  // A card that is missing counts as a long one, so that a party which still runs is not said to be over.
  const missingLength = missing * Math.max(...deck.map(({ duration }) => duration))
  const length = startTimes({ cards: played }).at(-1)! + missingLength
  return { cards, count: played.length, length, fit: missing ? 'other-cards' : fitOf(named, cut) }
}

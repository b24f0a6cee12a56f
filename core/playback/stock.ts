// Which cards' sound to hold.
import type { Card } from '../album/pressed.ts'
import { cardAt, type Place } from '../order/dealer.ts'
import { type Frames, toFrames } from '../units.ts'
import { musicalEnd } from './cue.ts'
import type { Parts } from './look-ahead.ts'
import { lengthAt } from './point.ts'
import { playableAfter } from './succession.ts'
import type { Timeline } from './timeline.ts'

const LOAD_AHEAD: Frames = toFrames(20)
/** Before Play, only a first card shorter than this brings others with it. */
const LOAD_AT_REST: Frames = toFrames(5)
/** A card is turned as it starts, and taking in a sound would make that stutter. */
const TURN: Frames = toFrames(0.7)
/** Past this many, a card is held only if it is about to sound. */
const CARDS_HELD = 3

interface Wished {
  place: Place
  cards: Card[]
}

/** The cards that start within this many frames of a place's end, and the broken ones among them, which get another try. */
function cardsAfter(parts: Parts, place: Place, reach: Frames): Card[] {
  const cards: Card[] = []
  for (let left = reach; left > 0; left -= lengthAt(place)) {
    const next = playableAfter(parts, place)
    place = next.place
    cards.push(cardAt(place), ...next.leftOut ?? [])
  }
  return cards
}

/** `soon` must be loaded for the music to go on. `next` is loaded so that a skip finds it ready. */
function cardsAhead(parts: Parts, timeline: Timeline, wished?: Wished): { soon: Card[], next: Card[] } {
  const now = timeline.now()
  const last = timeline.cues.findLast(({ place, from, isAsked }) => !place.standIn || isAsked || from <= now)
  if (!last) return { soon: cardsAfter(parts, wished!.place, LOAD_AT_REST - lengthAt(wished!.place)), next: [] }
  if (wished) return { soon: [], next: [] }
  return {
    soon: cardsAfter(parts, last.place, now + LOAD_AHEAD - musicalEnd(last)),
    next: last.isAsked || last.from <= now ? cardsAfter(parts, last.place, 1) : [],
  }
}

export function restock(parts: Parts, timeline: Timeline, wished?: Wished): void {
  const { library } = parts
  const needed = [...wished?.cards ?? [], ...timeline.cues.map(cue => cardAt(cue.place))]
  const { soon, next } = cardsAhead(parts, timeline, wished)
  const kept = new Set([...needed, ...soon])
  // While a card is on its way, one that has been heard stays, in case it must stand in.
  const spares = [...kept, ...next].every(card => library.isWhole(card) || library.isBroken(card)) ? [] : library.wholeCards()
  const isOpening = (card: Card): boolean => library.soundOf(card)?.ready !== undefined
  // An opening and its whole sound are both held for a moment.
  const roomOf = (card: Card): number => library.isBroken(card) ? 0 : isOpening(card) ? 2 : 1
  const isTurning = timeline.cues.some(({ from }) => Math.abs(timeline.now() - from) < TURN)
  const ahead = needed.some(isOpening) ? [] : next.filter(card => !isTurning || library.holds(card))
  for (const card of [...ahead, ...spares]) {
    if ([...kept].reduce((room, held) => room + roomOf(held), 0) < CARDS_HELD) kept.add(card)
  }
  library.keep([...kept], needed.find(card => !library.isWhole(card)))
}

import type { Tempo } from '../album/pressed.ts'
import { cardAt, type Dealer, type Place } from '../order/dealer.ts'
import type { Sound } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { lastBeat } from './beat.ts'

/** A moment in the endless order */
export interface Point {
  place: Place
  offset: Frames
}

export const lengthAt = (place: Place): Frames => toFrames(cardAt(place).duration)

/** How far into its card a sound can play, if it is only an opening. On a beat, so that a stand-in keeps the pulse. */
export function dryPoint(tempo: Tempo, place: Place, { ready }: Sound): Frames | undefined {
  return ready === undefined ? undefined : lastBeat(tempo, Math.min(ready, lengthAt(place) - 1))
}

/** Crosses from card to card, and stops at the start of the first. */
export function travel({ place, offset }: Point, distance: Frames, dealer: Dealer): Point {
  offset += distance
  while (offset < 0) {
    const before = dealer.before(place)
    if (!before) return { place, offset: 0 }
    place = before
    offset += lengthAt(place)
  }
  while (Math.round(offset) >= Math.round(lengthAt(place))) {
    offset = Math.max(0, offset - lengthAt(place))
    place = dealer.after(place)
  }
  return { place, offset }
}

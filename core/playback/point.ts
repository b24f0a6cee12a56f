import { cardAt, type Dealer, type Place } from '../order/dealer.ts'
import { type Frames, toFrames } from '../units.ts'

/** A moment in the endless order */
export interface Point {
  place: Place
  offset: Frames
}

export const lengthAt = (place: Place): Frames => toFrames(cardAt(place).duration)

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

// Moments in the endless order, and on a card's beat grid.
import type { Tempo } from '../album/pressed.ts'
import { cardAt, type Dealer, type Place } from '../order/dealer.ts'
import { type Frames, toFrames } from '../units.ts'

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

/** The first frame, from `soonest` on, where a skip may land in a card that began at `zero`. */
export function nextLanding({ bpm, beatsPerBar, skipOn }: Tempo, zero: Frames, soonest: Frames): Frames {
  if (!bpm || skipOn === 'now') return soonest
  const step = toFrames(60 / bpm) * (skipOn === 'bar' ? beatsPerBar : 1)
  return zero + Math.ceil((soonest - zero) / step) * step
}

/** The last beat of a card, up to this far into it. */
export function lastBeat({ bpm }: Tempo, offset: Frames): Frames {
  return bpm ? offset - offset % toFrames(60 / bpm) : offset
}

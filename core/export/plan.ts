import type { Card } from '../album/pressed.ts'
import { FADE } from '../config.ts'
import { type Frames, toFrames } from '../units.ts'

/** Where one card lies in a recording, in whole frames. */
export interface Track {
  card: Card
  /** Where its first frame falls */
  start: Frames
  /** Where its tail ends */
  end: Frames
  /** An edge that no other card joins would click. It fades over the padding, so none of the master is lost. */
  fadesIn: boolean
  fadesOut: boolean
}

export interface Plan {
  tracks: Track[]
  length: Frames
}

/** Lays the cards end to end as live play does: times keep their fractions, and each is rounded once. */
export function planRecording(cards: readonly Card[]): Plan {
  let zero: Frames = FADE
  const spans = cards.map((card) => {
    const start = Math.round(zero)
    zero += toFrames(card.duration)
    return { card, start, end: Math.round(zero + toFrames(card.tail)) }
  })
  return {
    tracks: spans.map((span, index) => ({ ...span, fadesIn: index === 0, fadesOut: span.end >= Math.round(zero) })),
    // A long tail can outlast the last card.
    length: Math.max(...spans.map(({ end }) => end)) + FADE,
  }
}

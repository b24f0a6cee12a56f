import { type Card, pickupAt } from '../album/pressed.ts'
import { SAMPLE_RATE, toFramesAt } from '../units.ts'

type Timed = Pick<Card, 'pickup' | 'duration' | 'tail'>

/** In whole frames from the start of a recording */
export interface Placement<T> {
  card: T
  /** Where its master begins, and where its downbeat falls */
  first: number
  start: number
  /** Where the next downbeat falls, and where its tail ends */
  join: number
  end: number
}

/**
 * Lays cards end to end as live play does: times keep their fractions, and each is rounded once.
 * The download and `render` share it.
 * @param margin Frames to leave free at each end.
 */
export function layOut<T extends Timed>(
  cards: readonly T[], { rate = SAMPLE_RATE, margin = 0 }: { rate?: number, margin?: number },
): { placements: Placement<T>[], length: number } {
  function from(zero: number): Placement<T>[] {
    return cards.map((card) => {
      const start = Math.round(zero)
      const first = start - pickupAt(card, rate)
      const end = Math.round(zero + toFramesAt(card.duration + card.tail, rate))
      zero += toFramesAt(card.duration, rate)
      return { card, first, start, join: Math.round(zero), end }
    })
  }
  // A long pickup can begin before the first card, as a long tail can outlast the last.
  const placements = from(margin - Math.min(...from(0).map(({ first }) => first)))
  return { placements, length: Math.max(...placements.map(({ end }) => end)) + margin }
}

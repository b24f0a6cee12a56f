// Weighs the candidates: each feature adds to a score, and the scores become probabilities.
import { memoize, sortBy, sum, sumBy } from 'lodash-es'
import type { Seconds } from '../../../core/units.ts'
import { type Candidate, NEARLY, type Timing } from './candidates.ts'
import type { Features } from './features.ts'

/** For each feature, what it adds and what its square adds. `npm run timing -- fit` writes them. */
export type Weights = Record<string, number[]>

export interface Reading extends Timing {
  tail: Seconds
  probability: number
}

/** Less likely readings are dropped. */
const NEGLIGIBLE = 1e-6
/** Two tails that differ by less were exported with one setting. */
const SAME_TAIL: Seconds = 0.004

export const isSameReading = (a: Timing, b: Timing): boolean => a.pickup === b.pickup && a.length === b.length

function scoreOf(features: Features, weights: Weights): number {
  let score = 0
  for (const name in features) {
    const value = features[name]!
    const weight = weights[name]
    if (weight) score += value * (weight[0]! + value * weight[1]!)
  }
  return score
}

/** The likeliest first */
function normalised(readings: Reading[]): Reading[] {
  const total = sumBy(readings, 'probability')
  const shares = readings.map(reading => ({ ...reading, probability: reading.probability / total }))
  return sortBy(shares.filter(({ probability }) => probability > NEGLIGIBLE), ({ probability }) => -probability)
}

/** By a piece's own sound. Candidates that come to the same timing are one reading. */
export function readingsOf(candidates: Candidate[], weights: Weights): Reading[] {
  const weigh = memoize((features: Features) => scoreOf(features, weights))
  const scores = candidates.map(({ evidence }) => sum(evidence.map(features => weigh(features))))
  const best = scores.reduce((a, b) => Math.max(a, b), -Infinity)
  const readings = new Map<string, Reading>()
  for (const [index, { pickup, length, tail }] of candidates.entries()) {
    const key = `${pickup} ${length}`
    const probability = (readings.get(key)?.probability ?? 0) + Math.exp(scores[index]! - best)
    readings.set(key, { pickup, length, tail, probability })
  }
  return normalised([...readings.values()])
}

/** How far the album's other pieces, each by its likeliest reading, do the same */
export function albumFeatures(reading: Reading, others: Reading[]): Features {
  const shareThat = (agrees: (other: Reading) => boolean): number =>
    sumBy(others, other => agrees(other) ? other.probability : 0) / (others.length + 2)
  return {
    albumLength: shareThat(({ length }) => length === reading.length),
    albumPickup: reading.pickup && shareThat(({ pickup }) => pickup === reading.pickup),
    albumTail: reading.tail > NEARLY ? shareThat(({ tail }) => Math.abs(tail - reading.tail) < SAME_TAIL) : 0,
  }
}

export function amongOthers(readings: Reading[], others: Reading[], weights: Weights): Reading[] {
  return normalised(readings.map(reading =>
    ({ ...reading, probability: reading.probability * Math.exp(scoreOf(albumFeatures(reading, others), weights)) })))
}

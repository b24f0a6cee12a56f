// Bounces whose timing is known.
import { memoize } from 'lodash-es'
import { Dice } from '../../bench/timing/dice.ts'
import { renderPiece } from '../../bench/timing/piece.ts'
import { libraryOf, RATE } from '../../bench/timing/samples.ts'
import { encodeWav } from '../../demo/wav.ts'

export const BPM = 97

/** One seed is one piece. Another `gain` is another mix of it. */
export const bouncesOn = instruments => memoize((seed, { bars = 4, pickup = 0, tail = 2, gain = 1, ending = 'plain' } = {}) => {
  const plan = { bpm: BPM, beatsPerBar: 4, pickup, length: 4 * bars, tail, ending, hasDrums: true, hasDelay: false }
  return encodeWav([renderPiece(plan, instruments(), new Dice(seed)).map(sample => gain * sample)], RATE)
}, (...values) => JSON.stringify(values))

/** Of real recordings. They need Debian's sonic-pi-samples, so no quick test may use them. */
export const bounce = bouncesOn(() => libraryOf('reporting'))

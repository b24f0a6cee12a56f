// The one rule that keeps sound under full scale, in the player, in Download and in `render`.
// Time is cut into steps, and the gain moves in a straight line across each. It dips just before a step whose samples
// would pass full scale, and then climbs back. Everywhere else it is exactly 1.
import type { Frames, Seconds } from '../units.ts'

export type Samples = Float32Array | Float64Array

const STEP: Seconds = 0.005
/** Where an overload is brought to: −0.2 dB, which leaves room for dither and for rounding. */
export const CEILING = 0.977
/** The most that the gain climbs in a step. Any faster, and it would follow the waves of the bass. */
const RECOVERY = 0.01

export const stepAt = (rate: number): Frames => Math.round(STEP * rate)

export function peakIn(samples: Samples, from: number = 0, until: number = samples.length): number {
  let peak = 0
  for (let index = from; index < until; index++) {
    const size = Math.abs(samples[index]!)
    if (size > peak) peak = size
  }
  return peak
}

/** The gain at the end of a step, from the gain at its start, its own peak and that of the next step */
export function gainAfter(gain: number, peak: number, nextPeak: number): number {
  const highest = Math.max(peak, nextPeak)
  return Math.min(gain + RECOVERY, highest > 1 ? CEILING / highest : 1)
}

// Finds where a few milliseconds can be left out of the music, or played twice, without its being heard.
import { FADE } from '../config.ts'
import { type Frames, toFrames } from '../units.ts'

export interface Splice {
  /** Where the cross-fade ends, in the samples that were searched */
  at: Frames
  /** How much further on the music goes on from */
  shift: Frames
  /** The energy by which the two sides of the fade differ, as a share of that of the sound which hides it */
  mismatch: number
}

/** A listener does not notice a beat that comes this much early or late. */
const LONGEST_SHIFT: Frames = toFrames(0.012)
/** A sound hides a fainter one that comes this soon after it, or just before it. */
const MASKING: { after: Frames, before: Frames } = { after: toFrames(0.03), before: toFrames(0.01) }
/** What the samples must hold before the first place that is tried, and after the last */
export const SPLICE_MARGIN: Frames = MASKING.after
/** These keep a search to a few milliseconds of work. */
const PLACE_STEP: Frames = toFrames(0.01)
const COARSE_STEP: Frames = 7
/** Of a sample at -80 dB. Below it, all is silence. */
const QUIETEST = 1e-8

/** Gives the mean square of any stretch at once. */
function levelMeterOf(channels: Float32Array[]): (from: Frames, length: Frames) => number {
  const sums = new Float64Array(channels[0]!.length + 1)
  for (let at = 1; at < sums.length; at++) {
    sums[at] = sums[at - 1]!
    for (const samples of channels) sums[at]! += samples[at - 1]! ** 2
  }
  return (from, length) => (sums[from + length]! - sums[from]!) / length
}

/** The mean square of the difference between the two sides of a fade */
function differenceAt(channels: Float32Array[], until: Frames, shift: Frames, step: Frames): number {
  let sum = 0
  for (const samples of channels) {
    for (let at = until - FADE; at < until; at += step) sum += (samples[at]! - samples[at + shift]!) ** 2
  }
  return sum * step / FADE
}

/**
 * The place and the shift that are best hidden: by a whole number of waves in a held note, or just before an attack.
 * @param wanted The shift is at most half as much again, and never over the longest.
 */
export function findSplice(channels: Float32Array[], wanted: Frames): Splice | undefined {
  const most = Math.min(LONGEST_SHIFT, 1.5 * Math.abs(wanted))
  const levelOf = levelMeterOf(channels)
  let best: Splice | undefined
  for (let at = SPLICE_MARGIN; at <= channels[0]!.length - SPLICE_MARGIN; at += PLACE_STEP) {
    const levelBefore = levelOf(at - MASKING.after, MASKING.after)
    for (let size = Math.ceil(most / 3); size <= most; size++) {
      const shift = Math.sign(wanted) * size
      const level = Math.max(levelBefore, levelOf(at + shift, MASKING.before), QUIETEST)
      // A few of the samples rule out most shifts.
      if (best && differenceAt(channels, at, shift, COARSE_STEP) / level > 2 * best.mismatch) continue
      const mismatch = differenceAt(channels, at, shift, 1) / level
      if (!best || mismatch < best.mismatch) best = { at, shift, mismatch }
      if (!mismatch) return best
    }
  }
  return best
}

// Finds where a few milliseconds can be left out of the music, or played twice, without its being heard.
import { FADE } from '../config.ts'
import { type Frames, toFrames } from '../units.ts'

export interface Splice {
  /** Where the cross-fade ends, in the samples that were searched */
  at: Frames
  /** How much further on the music goes on from */
  shift: Frames
  /** The energy by which the two sides of the fade differ, as a share of that of the sound just before */
  mismatch: number
}

/** A listener does not notice a beat that comes this much early or late. */
export const LONGEST_SHIFT: Frames = toFrames(0.012)
/** A sound hides a fainter one for about this long. */
const MASKING: Frames = toFrames(0.03)
/** What the samples must hold before the first place that is tried, and after the last */
export const SPLICE_MARGIN: Frames = MASKING
/** These keep a search to a few milliseconds of work. */
const PLACE_STEP: Frames = toFrames(0.01)
const COARSE_STEP: Frames = 7
/** Of a sample at -80 dB. Below it, all is silence. */
const QUIETEST = 1e-8

function meanSquare(channels: Float32Array[], until: Frames, length: Frames, step: Frames, shift?: Frames): number {
  let sum = 0
  for (const samples of channels) {
    for (let at = until - length; at < until; at += step) {
      const value = shift ? samples[at]! - samples[at + shift]! : samples[at]!
      sum += value * value
    }
  }
  return sum * step / length
}

/**
 * The place and the shift at which the music is most like itself: in a held note, a whole number of its waves.
 * @param wanted The shift is between half of this and half as much again, and never over the longest.
 */
export function findSplice(channels: Float32Array[], wanted: Frames): Splice | undefined {
  const most = Math.min(LONGEST_SHIFT, 1.5 * Math.abs(wanted))
  let best: Splice | undefined
  for (let at = SPLICE_MARGIN; at <= channels[0]!.length - SPLICE_MARGIN; at += PLACE_STEP) {
    const level = meanSquare(channels, at, MASKING, COARSE_STEP) + QUIETEST
    for (let size = Math.ceil(most / 3); size <= most; size++) {
      const shift = Math.sign(wanted) * size
      // A few of the samples rule out most shifts.
      if (best && meanSquare(channels, at, FADE, COARSE_STEP, shift) / level > 2 * best.mismatch) continue
      const mismatch = meanSquare(channels, at, FADE, 1, shift) / level
      if (!best || mismatch < best.mismatch) best = { at, shift, mismatch }
      if (!mismatch) return best
    }
  }
  return best
}

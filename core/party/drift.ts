// No two sound cards run at quite the same speed. This brings the music back to the party's time, unheard.
import { pickupOf } from '../album/pressed.ts'
import { type Cue, musicalEnd } from '../playback/cue.ts'
import type { OnClock } from '../playback/on-clock.ts'
import type { Point } from '../playback/point.ts'
import { type Frames, toFrames } from '../units.ts'
import { findSplice, SPLICE_MARGIN } from './splice.ts'

/**
 * From each lag on, a splice may have this much mismatch: 15, 10 and 6 dB below the music, and then the best there is.
 * A smaller lag is within the error of measuring. Dense music has few good places, and must still be kept in step.
 */
const TOLERANCES: { lag: Frames, mismatch: number }[] = [
  { lag: toFrames(0.010), mismatch: 0.03 },
  { lag: toFrames(0.014), mismatch: 0.1 },
  { lag: toFrames(0.020), mismatch: 0.25 },
  { lag: toFrames(0.030), mismatch: Infinity },
]
/** The stretch that is searched, from what is heard. It starts late enough for a slow output and a busy page. */
const SEARCHED: { from: Frames, length: Frames } = { from: toFrames(0.4), length: toFrames(0.5) }

export interface Correction {
  point: Point
  due: Frames
}

/**
 * Undefined if none is needed, or none can be hidden just now.
 * @param lag How far the lead is behind the party. It is below zero if the lead is ahead.
 */
export function findCorrection({ now, cues, sliceAt }: OnClock, lead: Cue, lag: Frames): Correction | undefined {
  const tolerance = TOLERANCES.findLast(step => Math.abs(lag) >= step.lag)
  if (!tolerance) return undefined
  const zero = Math.round(lead.zero)
  const from = Math.round(now) + SEARCHED.from - zero
  const slice = sliceAt(lead.card, from)
  if (!slice) return undefined
  // A pickup that has begun would be cut too.
  const nextPickup = pickupOf(cues[cues.indexOf(lead) + 1]?.card ?? {})
  const lastFree = Math.min(musicalEnd(lead) - nextPickup, lead.scheduledUntil) - zero
  const until = Math.floor(Math.min(from + SEARCHED.length + 2 * SPLICE_MARGIN, slice.until, lastFree))
  if (until <= from) return undefined

  const channels = Array.from({ length: slice.samples.numberOfChannels }, (_, channel) => {
    const samples = new Float32Array(until - from)
    slice.samples.copyFromChannel(samples, channel, slice.origin + from)
    return samples
  })
  const splice = findSplice(channels, lag)
  if (!splice || splice.mismatch > tolerance.mismatch) return undefined
  return { point: { place: lead.place, offset: from + splice.at + splice.shift }, due: zero + from + splice.at }
}

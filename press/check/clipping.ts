import type { Seconds } from '../../core/units.ts'
import type { Pcm } from '../sound/pcm.ts'

export interface Clipping {
  peaks: number
  first: Seconds
}

/** −0.5 dB, since a clipped mix is often turned down a little afterwards */
const NEAR_FULL_SCALE = 0.944
/** Leaves room for dither. */
const FLAT = 0.0001
/** A deep note's crest is flat too, but is reached without a corner. */
const CORNER = 0.001
const SHORTEST_FLAT = 3
/** A stray short flat cannot be heard. */
const FEWEST_SAMPLES = 24

/** Finds peaks that are cut flat, or that pass full scale and will be cut when they are played. */
export function findClipping({ channels, rate }: Pcm): Clipping | undefined {
  let peaks = 0
  let samples = 0
  let first = Infinity
  for (const channel of channels) {
    const played = (frame: number): number => Math.max(-1, Math.min(1, channel[frame] ?? 0))
    for (let frame = 0; frame < channel.length; frame++) {
      if (Math.abs(channel[frame]!) < NEAR_FULL_SCALE) continue
      const top = played(frame)
      let until = frame + 1
      while (until < channel.length && Math.abs(played(until) - top) <= FLAT) until++
      if (until - frame >= SHORTEST_FLAT && Math.abs(top) - Math.abs(played(frame - 2)) > CORNER && Math.abs(played(until)) < Math.abs(top)) {
        peaks++
        samples += until - frame
        first = Math.min(first, frame / rate)
      }
      frame = until - 1
    }
  }
  return samples >= FEWEST_SAMPLES ? { peaks, first } : undefined
}

import { peakIn } from '../../core/limit/rule.ts'
import type { Seconds } from '../../core/units.ts'
import type { Pcm } from '../media/sound/pcm.ts'
import { type Fault, fault } from '../system/fault.ts'
import { counted } from '../system/words.ts'

export interface Clipping {
  peaks: number
  first: Seconds
  /** The peaks are whole, and it is the level that will give way. */
  passesFullScale: boolean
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

/** Finds peaks that are cut flat, or that pass full scale, as those of a float master can. */
export function findClipping({ channels, rate }: Pcm): Clipping | undefined {
  let peaks = 0
  let samples = 0
  let first = Infinity
  for (const channel of channels) {
    const capped = (frame: number): number => Math.max(-1, Math.min(1, channel[frame] ?? 0))
    for (let frame = 0; frame < channel.length; frame++) {
      if (Math.abs(channel[frame]!) < NEAR_FULL_SCALE) continue
      const top = capped(frame)
      let until = frame + 1
      while (until < channel.length && Math.abs(capped(until) - top) <= FLAT) until++
      const hasCorner = Math.abs(top) - Math.abs(capped(frame - 2)) > CORNER
      const fallsAfter = Math.abs(capped(until)) < Math.abs(top)
      if (until - frame >= SHORTEST_FLAT && hasCorner && fallsAfter) {
        peaks++
        samples += until - frame
        first = Math.min(first, frame / rate)
      }
      frame = until - 1
    }
  }
  if (samples < FEWEST_SAMPLES) return undefined
  return { peaks, first, passesFullScale: channels.some(channel => peakIn(channel) > 1) }
}

export function describeClipping(clipping: Clipping): Fault {
  const where = `at ${counted(clipping.peaks, 'peak')}, first at ${clipping.first.toFixed(2)} s`
  const symptom = clipping.passesFullScale ? `passes full scale ${where}, so the level dips there` : `clips ${where}`
  return fault('clipping', clipping, `The master ${symptom}. Turn the mix down and export it again.`)
}

import { sumBy } from 'lodash-es'
import type { Frames, Seconds } from '../../core/units.ts'
import type { Block } from '../media/sound/sound.ts'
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

const capped = (sample: number): number => Math.max(-1, Math.min(1, sample))

/** The flat peaks of one channel */
class Flats {
  peaks = 0
  samples = 0
  first: Frames = Infinity
  passesFullScale = false
  #frames: Frames = 0
  /** The level of the flat that has begun, or else 0 */
  #top = 0
  #start: Frames = 0
  #hasCorner = false
  /** The two samples before the next block */
  #before = [0, 0]

  add(channel: Float32Array): void {
    const sampleAt = (index: number): number => index < 0 ? this.#before.at(index)! : channel[index]!
    for (let index = 0; index < channel.length; index++) {
      const size = Math.abs(channel[index]!)
      if (size < NEAR_FULL_SCALE && !this.#top) continue
      if (size > 1) this.passesFullScale = true
      const sample = capped(channel[index]!)
      if (Math.abs(sample - this.#top) <= FLAT) continue
      const frame = this.#frames + index
      if (this.#hasCorner && Math.abs(sample) < Math.abs(this.#top)) this.#count(frame - this.#start)
      this.#top = size < NEAR_FULL_SCALE ? 0 : sample
      this.#start = frame
      this.#hasCorner = Math.abs(sample) - Math.abs(capped(sampleAt(index - 2))) > CORNER
    }
    this.#before = [sampleAt(channel.length - 2), sampleAt(channel.length - 1)]
    this.#frames += channel.length
  }

  #count(length: Frames): void {
    if (length < SHORTEST_FLAT) return
    this.peaks++
    this.samples += length
    this.first = Math.min(this.first, this.#start)
  }
}

/** Finds peaks that are cut flat, or that pass full scale, as those of a float master can. */
export class ClippingFinder {
  readonly #channels = [new Flats(), new Flats()]

  add(block: Block): void {
    for (const [side, channel] of block.entries()) this.#channels[side]!.add(channel)
  }

  finish(rate: number): Clipping | undefined {
    // The silence after the master ends a flat that runs to its last frame.
    for (const flats of this.#channels) flats.add(Float32Array.of(0))
    if (sumBy(this.#channels, 'samples') < FEWEST_SAMPLES) return undefined
    return {
      peaks: sumBy(this.#channels, 'peaks'),
      first: Math.min(...this.#channels.map(({ first }) => first)) / rate,
      passesFullScale: this.#channels.some(({ passesFullScale }) => passesFullScale),
    }
  }
}

export function describeClipping(clipping: Clipping): Fault {
  const where = `at ${counted(clipping.peaks, 'peak')}, first at ${clipping.first.toFixed(2)} s`
  const symptom = clipping.passesFullScale ? `passes full scale ${where}, so the level dips there` : `clips ${where}`
  return fault('clipping', clipping, `The master ${symptom}. Turn the mix down and export it again.`)
}

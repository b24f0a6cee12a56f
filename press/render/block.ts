import { sumBy } from 'lodash-es'
import type { Frames } from '../../core/units.ts'
import type { Dither } from './dither.ts'
import { release } from '../media/sound/release.ts'
import { type Format, frameBytes, putSamples, samplesOf } from '../media/sound/samples.ts'

/** A stretch of a rendering. A master's own bytes stay as they are, unless something asks for their samples. */
export class Block {
  readonly #format: Format
  #sound: Buffer[] | Float64Array

  /** @param sound Pieces of bytes in this format, or interleaved samples in which full scale is 1 */
  constructor(format: Format, sound: Buffer[] | Float64Array) {
    this.#format = format
    this.#sound = sound
  }

  get frames(): Frames {
    const sound = this.#sound
    if (sound instanceof Float64Array) return sound.length / this.#format.channels
    return sumBy(sound, 'length') / frameBytes(this.#format)
  }

  /** Bytes that hold whole numbers cannot pass full scale. */
  get isSafe(): boolean {
    return Array.isArray(this.#sound) && this.#format.encoding !== 'float32'
  }

  /** A change to them changes the block. */
  samples(): Float64Array {
    if (Array.isArray(this.#sound)) this.#sound = samplesOf(Buffer.concat(this.#sound), this.#format.encoding)
    return this.#sound
  }

  /** Its last use */
  bytes(dither?: Dither): Buffer[] {
    const sound = this.#sound
    if (Array.isArray(sound)) return sound
    dither?.addTo(sound)
    const bytes = Buffer.allocUnsafe(this.frames * frameBytes(this.#format))
    putSamples(bytes, sound, this.#format.encoding)
    release(sound)
    return [bytes]
  }
}

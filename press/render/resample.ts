// FFmpeg's resampler with a filter fit for masters. The site's sound gets a short one, since a lossy codec follows it.
import { AV_OPT_TYPE_DOUBLE, AV_OPT_TYPE_INT, AV_SAMPLE_FMT_DBL } from 'node-av/constants'
import { SoftwareResampleContext } from 'node-av/lib'
import { check } from '../media/av/check.ts'
import { padded } from '../media/sound/padding.ts'
import { layoutOf } from '../media/sound/pcm.ts'
import { bufferOf, interleaved } from '../media/sound/samples.ts'
import type { Sound } from '../media/sound/sound.ts'

/** A Kaiser window. At 44.1 kHz it is flat to 20 kHz, and 140 dB down from 22.05 kHz on. */
const FILTER = { size: 192, beta: 14.5, cutoff: 0.953 }
const PREDICTED_FRAMES = 4096

/** Takes and gives interleaved samples. The first frame stays where it is. */
export class Resampler implements Disposable {
  readonly #context = new SoftwareResampleContext()
  readonly #channels: number

  constructor(channels: number, from: number, to: number) {
    this.#channels = channels
    const context = this.#context
    const layout = layoutOf(channels)
    // FFmpeg counts the cutoff from the new rate, which would let images through when the rate rises.
    const cutoff = FILTER.cutoff * Math.min(1, from / to)
    check(context.allocSetOpts2(layout, AV_SAMPLE_FMT_DBL, to, layout, AV_SAMPLE_FMT_DBL, from), 'set the rates')
    check(context.setOption('filter_size', FILTER.size, AV_OPT_TYPE_INT), 'set the filter\'s size')
    check(context.setOption('kaiser_beta', FILTER.beta, AV_OPT_TYPE_DOUBLE), 'set the filter\'s window')
    check(context.setOption('cutoff', cutoff, AV_OPT_TYPE_DOUBLE), 'set the filter\'s cutoff')
    check(context.init(), 'start the resampler')
  }

  /** Gives what is ready. With no samples, it gives the rest. */
  convert(samples?: Float64Array): Float64Array {
    const given = (samples?.length ?? 0) / this.#channels
    const room = this.#context.getOutSamples(given)
    const result = new Float64Array(room * this.#channels)
    const frames = this.#context.convertSync([bufferOf(result)], room, samples ? [bufferOf(samples)] : null, given)
    check(frames, 'resample')
    return result.subarray(0, frames * this.#channels)
  }

  [Symbol.dispose](): void {
    this.#context.free()
  }
}

/** As bytes of 32-bit floats, which go on past its end. It is continued at both ends, since an abrupt edge rings. */
export function* resampleMaster(master: Sound, rate: number): Generator<Buffer> {
  using resampler = new Resampler(master.channels, master.rate, rate)
  // The margin is one second, which is a whole number of frames at both rates.
  const withMargins = padded(master, Math.min(PREDICTED_FRAMES, master.rate), master.rate)
  let margin = rate * master.channels
  for (const block of withMargins.blocks()) {
    const samples = resampler.convert(interleaved(block))
    if (samples.length > margin) yield Buffer.from(new Float32Array(samples.subarray(margin)).buffer)
    margin = Math.max(0, margin - samples.length)
  }
}

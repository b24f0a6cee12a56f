// FFmpeg's resampler with a filter fit for masters. The site's sound gets a short one, since a lossy codec follows it.
import { AV_OPT_TYPE_DOUBLE, AV_OPT_TYPE_INT, AV_SAMPLE_FMT_DBL } from 'node-av/constants'
import { SoftwareResampleContext } from 'node-av/lib'
import { check } from '../media/av/check.ts'
import { padChannel } from '../media/sound/padding.ts'
import { layoutOf } from '../media/sound/pcm.ts'
import { BLOCK_FRAMES, bufferOf } from '../media/sound/samples.ts'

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

/** A whole channel as exactly `frames` frames. It is continued past both ends first, since an abrupt edge rings. */
export function resampleChannel(channel: Float32Array, from: number, to: number, frames: number): Float32Array {
  using resampler = new Resampler(1, from, to)
  // The margin is one second, which is a whole number of frames at both rates.
  const padded = padChannel(channel, Math.min(PREDICTED_FRAMES, from), from)
  const result = new Float32Array(frames + 3 * to)
  let filled = 0
  for (let start = 0; start < padded.length; start += BLOCK_FRAMES) {
    const block = resampler.convert(Float64Array.from(padded.subarray(start, start + BLOCK_FRAMES)))
    result.set(block, filled)
    filled += block.length
  }
  return result.subarray(to, to + frames)
}

// Takes a mix to the rate and the depth of the file, and keeps it under full scale.
import { limitBlocks, type Overload } from '../../core/limit/blocks.ts'
import { Block } from './block.ts'
import { Dither } from './dither.ts'
import type { Mix } from './plan.ts'
import { type Format, framesAtRate, fullScaleOf, SAMPLE_BYTES } from '../media/sound/samples.ts'

async function* resampled(blocks: AsyncIterable<Block>, mix: Mix, format: Format): AsyncGenerator<Block> {
  const { rate, channels } = format
  const { Resampler } = await import('./resample.ts')
  using resampler = new Resampler(channels, mix.format.rate, rate)
  let missing = framesAtRate(mix.length, mix.format.rate, rate) * channels
  for await (const block of blocks) {
    const samples = resampler.convert(block.samples())
    missing -= samples.length
    if (samples.length) yield new Block(format, samples)
  }
  // The resampler's own count may be a frame off.
  const last = new Float64Array(missing)
  last.set(resampler.convert().subarray(0, missing))
  yield new Block(format, last)
}

export async function* convert(
  blocks: AsyncIterable<Block>, mix: Mix, format: Format, onOverload: (overload: Overload) => void,
): AsyncGenerator<Buffer> {
  const { rate, channels, encoding } = format
  const dither = SAMPLE_BYTES[encoding] < 4 ? new Dither(channels, fullScaleOf(encoding)) : undefined
  // A resampler brings out the peaks that lay between samples, so the limiter comes after it.
  const limited = limitBlocks(mix.format.rate === rate ? blocks : resampled(blocks, mix, format), {
    rate,
    framesOf: block => block.frames,
    samplesOf: block => [block.samples()],
    isSafe: block => block.isSafe,
    onOverload,
  })
  for await (const block of limited) yield* block.bytes(dither)
}

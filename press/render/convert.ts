// Takes a mix to the rate and the depth of the file.
import { Dither } from './dither.ts'
import { noteOverload, type Overload } from './overloads.ts'
import type { Mix } from './plan.ts'
import { type Format, framesAtRate, fullScaleOf, putSamples, SAMPLE_BYTES, samplesOf } from './samples.ts'

async function* samplesAtRate(blocks: AsyncIterable<Buffer>, mix: Mix, rate: number): AsyncGenerator<Float64Array> {
  const { channels, encoding, rate: mixRate } = mix.format
  if (rate === mixRate) {
    for await (const block of blocks) yield samplesOf(block, encoding)
    return
  }
  const { Resampler } = await import('./resample.ts')
  using resampler = new Resampler(channels, mixRate, rate)
  let missing = framesAtRate(mix.length, mixRate, rate) * channels
  for await (const block of blocks) {
    const samples = resampler.convert(samplesOf(block, encoding))
    missing -= samples.length
    yield samples
  }
  // The resampler's own count may be a frame off.
  const last = new Float64Array(missing)
  last.set(resampler.convert().subarray(0, missing))
  yield last
}

export async function* convert(
  blocks: AsyncIterable<Buffer>, mix: Mix, format: Format, overloads: Overload[],
): AsyncGenerator<Buffer> {
  const { rate, channels, encoding } = format
  const fullScale = fullScaleOf(encoding)
  const dither = SAMPLE_BYTES[encoding] < 4 ? new Dither(channels, fullScale) : undefined
  // Dither alone can take a sample one step past full scale, and that is no overload.
  const highest = 1 + 1 / fullScale
  let now = 0
  for await (const samples of samplesAtRate(blocks, mix, rate)) {
    dither?.addTo(samples)
    const block = Buffer.allocUnsafe(samples.length * SAMPLE_BYTES[encoding])
    const { peak, index } = putSamples(block, samples, encoding)
    if (peak > highest) {
      const time = (now + Math.floor(index / channels)) / rate
      const frame = Math.min(Math.round(time * mix.format.rate), mix.length - 1)
      const tracks = mix.tracks.filter(({ first, end }) => first <= frame && frame < end)
      noteOverload(overloads, { tracks, time, peak })
    }
    now += samples.length / channels
    yield block
  }
}

import { writeFile } from 'node:fs/promises'
import { type Encoding, frameBytes, putSamples } from '../../media/sound/samples.ts'
import { waveHeader } from '../../media/sound/wave-header.ts'
import { decode } from '../../media/sound/decode.ts'

const isWhole = (channel: Float32Array, bits: number): boolean =>
  channel.every(sample => sample >= -1 && sample < 1 && Number.isInteger(sample * 2 ** (bits - 1)))

/** Writes two mono files as one stereo WAV file with the same samples. It gives false if they are no pair. */
export async function joinChannels(leftPath: string, rightPath: string, path: string): Promise<boolean> {
  const left = decode(leftPath)
  const right = decode(rightPath)
  const channels = [...left.channels, ...right.channels]
  const frames = channels[0]!.length
  if (left.rate !== right.rate || channels.length !== 2 || channels[1]!.length !== frames) return false
  const bits = [16, 24].find(bits => channels.every(channel => isWhole(channel, bits)))
  const format = { rate: left.rate, channels: 2, encoding: (bits ? `int${bits}` : 'float32') as Encoding }
  const samples = Buffer.alloc(frames * frameBytes(format))
  for (const [side, channel] of channels.entries()) putSamples(samples, channel, format.encoding, side, 2)
  await writeFile(path, [waveHeader(format, frames, 0), samples])
  return true
}

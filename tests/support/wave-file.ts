import { frameBytes, putSamples } from '../../press/media/sound/samples.ts'
import { waveHeader } from '../../press/media/sound/wave-header.ts'

export function master(channels, rate = 48_000, encoding = 'int24') {
  const format = { rate, channels: channels.length, encoding }
  const bytes = Buffer.alloc(channels[0].length * frameBytes(format))
  channels.forEach((channel, side) => putSamples(bytes, channel, encoding, side, channels.length))
  return Buffer.concat([waveHeader(format, channels[0].length, 0), bytes])
}

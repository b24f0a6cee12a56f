import { AV_CHANNEL_LAYOUT_MONO, AV_CHANNEL_LAYOUT_STEREO, AV_SAMPLE_FMT_FLTP, type AVSampleFormat } from 'node-av/constants'
import { type ChannelLayout, Frame, SoftwareResampleContext } from 'node-av/lib'
import { check } from '../av/check.ts'

export interface Pcm {
  rate: number
  /** One for mono, two for stereo */
  channels: Float32Array[]
}

export const layoutOf = (channels: number): ChannelLayout => channels === 1 ? AV_CHANNEL_LAYOUT_MONO : AV_CHANNEL_LAYOUT_STEREO

export function emptyFrame(format: AVSampleFormat, rate: number, channels: number): Frame {
  const frame = new Frame()
  frame.alloc()
  frame.format = format
  frame.sampleRate = rate
  frame.channelLayout = layoutOf(channels)
  return frame
}

export const bytesOf = (samples: Float32Array): Buffer => Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength)

export function createConverter(
  channels: number, from: { format: AVSampleFormat, rate: number }, to: { format: AVSampleFormat, rate: number },
): SoftwareResampleContext {
  const converter = new SoftwareResampleContext()
  check(converter.allocSetOpts2(layoutOf(channels), to.format, to.rate, layoutOf(channels), from.format, from.rate), 'set up the converter')
  check(converter.init(), 'start the converter')
  return converter
}

/** The first frame stays where it is. The last few are left unfilled, so pad the sound first. */
export function resample(pcm: Pcm, rate: number): Pcm {
  if (pcm.rate === rate) return pcm
  using converter = createConverter(pcm.channels.length, { format: AV_SAMPLE_FMT_FLTP, rate: pcm.rate }, { format: AV_SAMPLE_FMT_FLTP, rate })
  const given = pcm.channels[0]!.length
  const wanted = Math.round(given * rate / pcm.rate)
  const channels = pcm.channels.map(() => new Float32Array(wanted))
  check(converter.convertSync(channels.map(bytesOf), wanted, pcm.channels.map(bytesOf), given), 'resample')
  return { rate, channels }
}

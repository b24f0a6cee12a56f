import { AV_CHANNEL_LAYOUT_MONO, AV_CHANNEL_LAYOUT_STEREO, type AVSampleFormat } from 'node-av/constants'
import { type ChannelLayout, Frame, SoftwareResampleContext } from 'node-av/lib'
import { check } from '../av/check.ts'

export interface Pcm {
  rate: number
  /** One for mono, two for stereo */
  channels: Float32Array[]
}

export const layoutOf = (channels: number): ChannelLayout =>
  channels === 1 ? AV_CHANNEL_LAYOUT_MONO : AV_CHANNEL_LAYOUT_STEREO

export function emptyFrame(format: AVSampleFormat, rate: number, channels: number): Frame {
  const frame = new Frame()
  frame.alloc()
  frame.format = format
  frame.sampleRate = rate
  frame.channelLayout = layoutOf(channels)
  return frame
}

export function createConverter(
  channels: number, from: { format: AVSampleFormat, rate: number }, to: { format: AVSampleFormat, rate: number },
): SoftwareResampleContext {
  const converter = new SoftwareResampleContext()
  const layout = layoutOf(channels)
  check(converter.allocSetOpts2(layout, to.format, to.rate, layout, from.format, from.rate), 'set up the converter')
  check(converter.init(), 'start the converter')
  return converter
}

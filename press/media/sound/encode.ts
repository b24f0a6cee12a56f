import { AV_CODEC_FLAG_QSCALE, AV_SAMPLE_FMT_FLTP, type AVSampleFormat } from 'node-av/constants'
import { type CodecContext, type Frame, Rational } from 'node-av/lib'
import { check } from '../av/check.ts'
import { openEncoder, type Options, Muxer } from '../av/output.ts'
import { bytesOf, createConverter, emptyFrame, layoutOf, type Pcm } from './pcm.ts'

export interface Encoding {
  codec: string
  container: string
  bitsPerSecond?: number
  /** On the encoder's own scale, for a variable bit rate */
  quality?: number
  /** Applied to the samples first */
  gain?: number
  options?: Options
}

const PCM_BLOCK = 4096
/** FFmpeg's FF_QP2LAMBDA */
const QUALITY_UNIT = 118

export function openSoundEncoder(pcm: Pcm, encoding: Encoding): CodecContext {
  return openEncoder(encoding.codec, encoding.options ?? {}, (encoder, codec) => {
    const formats = codec.sampleFormats as AVSampleFormat[]
    encoder.sampleRate = pcm.rate
    encoder.timeBase = new Rational(1, pcm.rate)
    encoder.channelLayout = layoutOf(pcm.channels.length)
    // Encoders list their formats from coarse to fine, or offer floating point last.
    encoder.sampleFormat = formats.includes(AV_SAMPLE_FMT_FLTP) ? AV_SAMPLE_FMT_FLTP : formats.at(-1)!
    if (encoding.bitsPerSecond) encoder.bitRate = BigInt(encoding.bitsPerSecond)
    if (encoding.quality !== undefined) {
      encoder.setFlags(AV_CODEC_FLAG_QSCALE)
      encoder.globalQuality = encoding.quality * QUALITY_UNIT
    }
  })
}

/** The sound in the blocks and the format that the encoder takes. */
export function* soundFrames(pcm: Pcm, encoder: CodecContext): Generator<Frame> {
  const { rate, channels } = pcm
  const format = encoder.sampleFormat
  const blockFrames = encoder.frameSize || PCM_BLOCK
  using converter = createConverter(channels.length, { format: AV_SAMPLE_FMT_FLTP, rate }, { format, rate })
  for (let start = 0; start < channels[0]!.length; start += blockFrames) {
    const block = channels.map(channel => channel.subarray(start, start + blockFrames))
    using frame = emptyFrame(format, rate, channels.length)
    frame.nbSamples = block[0]!.length
    frame.pts = BigInt(start)
    check(frame.getBuffer(), 'allocate')
    check(converter.convertSync(frame.extendedData, frame.nbSamples, block.map(bytesOf), frame.nbSamples), 'convert')
    yield frame
  }
}

function amplify(pcm: Pcm, gain?: number): Pcm {
  if (gain === undefined) return pcm
  return { ...pcm, channels: pcm.channels.map(channel => channel.map(sample => sample * gain)) }
}

export function encode(pcm: Pcm, encoding: Encoding, path: string): void {
  using encoder = openSoundEncoder(pcm, encoding)
  using output = new Muxer(path, encoding.container)
  output.addStream(encoder)
  output.start()
  for (const frame of soundFrames(amplify(pcm, encoding.gain), encoder)) output.write(encoder, frame)
  output.finish()
}

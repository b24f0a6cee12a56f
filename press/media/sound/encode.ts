import { AV_CODEC_FLAG_QSCALE, AV_SAMPLE_FMT_FLTP, type AVSampleFormat } from 'node-av/constants'
import { type CodecContext, type Frame, Rational } from 'node-av/lib'
import type { Frames } from '../../../core/units.ts'
import { check } from '../av/check.ts'
import { openEncoder, type Options, Muxer } from '../av/output.ts'
import { createConverter, emptyFrame, layoutOf, type Pcm } from './pcm.ts'
import { BLOCK_FRAMES, bufferOf, greatestCommonDivisor } from './samples.ts'
import { type Block, placed, recut, silentBlock, type Sound } from './sound.ts'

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

const PCM_FRAME: Frames = 4096
/** FFmpeg's FF_QP2LAMBDA */
const QUALITY_UNIT = 118

const frameSizeOf = (encoder: CodecContext): Frames => encoder.frameSize || PCM_FRAME

const leastCommonMultiple = (a: number, b: number): number => a * b / greatestCommonDivisor(a, b)

export function openSoundEncoder(rate: number, channels: number, encoding: Encoding): CodecContext {
  return openEncoder(encoding.codec, encoding.options ?? {}, (encoder, codec) => {
    const formats = codec.sampleFormats as AVSampleFormat[]
    encoder.sampleRate = rate
    encoder.timeBase = new Rational(1, rate)
    encoder.channelLayout = layoutOf(channels)
    // Encoders list their formats from coarse to fine, or offer floating point last.
    encoder.sampleFormat = formats.includes(AV_SAMPLE_FMT_FLTP) ? AV_SAMPLE_FMT_FLTP : formats.at(-1)!
    if (encoding.bitsPerSecond) encoder.bitRate = BigInt(encoding.bitsPerSecond)
    if (encoding.quality !== undefined) {
      encoder.setFlags(AV_CODEC_FLAG_QSCALE)
      encoder.globalQuality = encoding.quality * QUALITY_UNIT
    }
  })
}

/**
 * The samples in the frames and the format that the encoder takes. Each frame lasts until the next is asked for.
 * @param at Where they lie in the whole sound
 */
export function* soundFrames({ rate, channels }: Pcm, encoder: CodecContext, at: Frames = 0): Generator<Frame> {
  const format = encoder.sampleFormat
  const frameSize = frameSizeOf(encoder)
  using converter = createConverter(channels.length, { format: AV_SAMPLE_FMT_FLTP, rate }, { format, rate })
  using frame = emptyFrame(format, rate, channels.length)
  frame.nbSamples = frameSize
  check(frame.getBuffer(), 'allocate')
  // Asked for seldom, since each answer takes memory that is freed only once the event loop turns.
  let planes = frame.extendedData
  for (let start = 0; start < channels[0]!.length; start += frameSize) {
    const part = channels.map(channel => channel.subarray(start, start + frameSize))
    const { length } = part[0]!
    if (!frame.isWritable) {
      check(frame.makeWritable(), 'allocate')
      planes = frame.extendedData
    }
    frame.nbSamples = length
    frame.pts = BigInt(at + start)
    check(converter.convertSync(planes, length, part.map(bufferOf), length), 'convert')
    yield frame
  }
}

function amplified(samples: Float32Array, gain: number): Float32Array {
  const result = new Float32Array(samples.length)
  for (let index = 0; index < samples.length; index++) result[index] = samples[index]! * gain
  return result
}

interface Target {
  encoding: Encoding
  path: string
}

/** Reads the sound once, however many files are made of it. */
export function encodeAll(sound: Sound, targets: Target[]): void {
  const { rate, channels, frames } = sound
  using cleanUp = new DisposableStack()
  const writers = targets.map(({ encoding, path }) => {
    const encoder = cleanUp.use(openSoundEncoder(rate, channels, encoding))
    const output = cleanUp.use(new Muxer(path, encoding.container))
    output.addStream(encoder)
    output.start()
    return { encoder, output, gain: encoding.gain }
  })
  // Only an encoder's last frame may be short, so a block is a whole number of the frames of each.
  const common = writers.map(({ encoder }) => frameSizeOf(encoder)).reduce(leastCommonMultiple)
  const blockFrames = common * Math.ceil(BLOCK_FRAMES / common)
  const cut = { blockFrames, silence: (length: Frames): Block => silentBlock(channels, length) }
  for (const { at, planes } of placed(recut(placed(sound.blocks(), 0), 0, frames, cut), 0)) {
    for (const { encoder, output, gain } of writers) {
      const pcm = { rate, channels: gain ? planes.map(plane => amplified(plane, gain)) : planes }
      for (const frame of soundFrames(pcm, encoder, at)) output.write(encoder, frame)
    }
  }
  for (const { output } of writers) output.finish()
}

import {
  AV_CODEC_FLAG_GLOBAL_HEADER, AV_CODEC_FLAG_QSCALE, AV_SAMPLE_FMT_FLTP, AVFMT_FLAG_BITEXACT, type AVSampleFormat, type FFEncoderCodec,
} from 'node-av/constants'
import { Codec, CodecContext, FormatContext, Packet, Rational } from 'node-av/lib'
import { bytesOf, check, createConverter, emptyFrame, layoutOf, type Pcm } from './pcm.ts'

export interface Encoding {
  codec: string
  container: string
  bitsPerSecond?: number
  /** On the encoder's own scale, for a variable bit rate */
  quality?: number
  options?: Record<string, string>
}

const PCM_BLOCK = 4096
/** FFmpeg's FF_QP2LAMBDA */
const QUALITY_UNIT = 118

function openEncoder(pcm: Pcm, encoding: Encoding): CodecContext {
  const codec = Codec.findEncoderByName(encoding.codec as FFEncoderCodec)!
  const formats = codec.sampleFormats as AVSampleFormat[]
  const encoder = new CodecContext()
  encoder.allocContext3(codec)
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
  encoder.setFlags(AV_CODEC_FLAG_GLOBAL_HEADER)
  for (const [name, value] of Object.entries(encoding.options ?? {})) check(encoder.setOption(name, value), `set ${name}`)
  check(encoder.open2Sync(codec), `open ${encoding.codec}`)
  return encoder
}

function* encodedPackets(pcm: Pcm, encoder: CodecContext): Generator<Packet> {
  const { rate, channels } = pcm
  const format = encoder.sampleFormat
  const blockFrames = encoder.frameSize || PCM_BLOCK
  using converter = createConverter(channels.length, { format: AV_SAMPLE_FMT_FLTP, rate }, { format, rate })
  using packet = new Packet()
  packet.alloc()
  for (let start = 0; start < channels[0]!.length; start += blockFrames) {
    const block = channels.map(channel => channel.subarray(start, start + blockFrames))
    using frame = emptyFrame(format, rate, channels.length)
    frame.nbSamples = block[0]!.length
    frame.pts = BigInt(start)
    check(frame.getBuffer(), 'allocate')
    check(converter.convertSync(frame.extendedData, frame.nbSamples, block.map(bytesOf), frame.nbSamples), 'convert')
    check(encoder.sendFrameSync(frame), 'encode')
    while (encoder.receivePacketSync(packet) >= 0) yield packet
  }
  check(encoder.sendFrameSync(null), 'finish encoding')
  while (encoder.receivePacketSync(packet) >= 0) yield packet
}

/** Writes the same bytes for the same sound, so that a published name changes only with its content. */
export function encode(pcm: Pcm, encoding: Encoding, path: string): void {
  using encoder = openEncoder(pcm, encoding)
  const output = new FormatContext()
  check(output.allocOutputContext2(null, encoding.container, path), `set up ${encoding.container}`)
  try {
    output.setFlags(AVFMT_FLAG_BITEXACT)
    const stream = output.newStream()
    check(stream.codecpar.fromContext(encoder), 'describe the stream')
    stream.timeBase = encoder.timeBase
    check(output.openOutputSync(), `create ${path}`)
    check(output.writeHeaderSync(), `write ${path}`)
    for (const packet of encodedPackets(pcm, encoder)) {
      packet.rescaleTs(encoder.timeBase, stream.timeBase)
      check(output.writeFrameSync(packet), `write ${path}`)
    }
    check(output.writeTrailerSync(), `finish ${path}`)
  }
  finally {
    output.closeOutputSync()
    output.freeContext()
  }
}

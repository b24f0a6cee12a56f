import { AV_SAMPLE_FMT_FLTP, AVERROR_EOF, AVMEDIA_TYPE_AUDIO, type AVSampleFormat } from 'node-av/constants'
import {
  Codec, CodecContext, Dictionary, FFmpegError, FormatContext, Frame, Packet, type SoftwareResampleContext, type Stream,
} from 'node-av/lib'
import { LIMITS } from '../../core/album/limits.ts'
import { InputError } from '../problems.ts'
import { bytesOf, check, createConverter, type Pcm } from './pcm.ts'

/** Leaves out playlist formats, which would open other files. */
const CONTAINERS = 'wav,w64,aiff,flac,mov,caf,mp3,aac,ogg,matroska'
const LONGEST_MASTER = LIMITS.longestCardSeconds + LIMITS.tailSeconds

function* decodedFrames(input: FormatContext, stream: Stream): Generator<Frame> {
  const codec = Codec.findDecoder(stream.codecpar.codecId)
  using decoder = new CodecContext()
  decoder.allocContext3(codec)
  check(decoder.parametersToContext(stream.codecpar), 'set up the decoder')
  decoder.pktTimebase = stream.timeBase
  check(decoder.open2Sync(codec), 'open the decoder')
  using packet = new Packet()
  using frame = new Frame()
  packet.alloc()
  frame.alloc()
  for (let ended = false; !ended;) {
    const status = input.readFrameSync(packet)
    ended = status === AVERROR_EOF
    if (!ended) check(status, 'read')
    if (ended || packet.streamIndex === stream.index) check(decoder.sendPacketSync(ended ? null : packet), 'decode')
    packet.unref()
    while (decoder.receiveFrameSync(frame) >= 0) yield frame
  }
}

function concatenate(blocks: Float32Array[], frames: number): Float32Array {
  const whole = new Float32Array(frames)
  blocks.reduce((offset, block) => (whole.set(block, offset), offset + block.length), 0)
  return whole
}

function collect(decoded: Iterable<Frame>): Pcm {
  const blocks: Float32Array[][] = []
  let converter: SoftwareResampleContext | undefined
  let first: { format: AVSampleFormat, rate: number, channels: number } | undefined
  let frames = 0
  using cleanUp = new DisposableStack()
  for (const frame of decoded) {
    const { channels, sampleRate: rate, nbSamples: length } = frame
    if (channels > 2) throw new InputError(`The master has ${channels} channels. Export it as mono or stereo.`)
    first ??= { format: frame.format as AVSampleFormat, rate, channels }
    if (rate !== first.rate || channels !== first.channels) throw new InputError('The master changes its rate or channels midway. Export it again.')
    frames += length
    if (frames / rate > LONGEST_MASTER) throw new InputError(`The master is over the limit of ${LIMITS.longestCardSeconds / 60} minutes for a card.`)
    converter ??= cleanUp.use(createConverter(channels, first, { format: AV_SAMPLE_FMT_FLTP, rate }))
    const block = Array.from({ length: channels }, () => new Float32Array(length))
    check(converter.convertSync(block.map(bytesOf), length, frame.extendedData, length), 'convert')
    blocks.push(block)
  }
  if (!first) throw new InputError('The master holds no sound.')
  return { rate: first.rate, channels: blocks[0]!.map((_, channel) => concatenate(blocks.map(block => block[channel]!), frames)) }
}

/** A master's exact samples, at its own rate. */
export function decode(path: string): Pcm {
  const input = new FormatContext()
  try {
    using options = Dictionary.fromObject({ format_whitelist: CONTAINERS, protocol_whitelist: 'file' })
    check(input.openInputSync(path, null, options), 'open')
    check(input.findStreamInfoSync(), 'read the header')
    const stream = input.streams.find(({ codecpar }) => codecpar.codecType === AVMEDIA_TYPE_AUDIO)
    if (!stream) throw new InputError('The master holds no sound.')
    return collect(decodedFrames(input, stream))
  }
  catch (error) {
    if (!(error instanceof FFmpegError)) throw error
    throw new InputError('The master is damaged, or is not a sound file. Export it again as WAV, AIFF, FLAC, ALAC, MP3, AAC or Ogg.', { cause: error })
  }
  finally {
    input.closeInputSync()
  }
}

import { AV_NOPTS_VALUE, AVERROR_EOF } from 'node-av/constants'
import { Codec, CodecContext, Dictionary, FFmpegError, FormatContext, Frame, Packet, type Stream } from 'node-av/lib'
import type { Seconds } from '../../core/units.ts'
import { InputError } from '../problems.ts'
import { check } from './check.ts'

/** Leaves out playlist formats, which would open other files. */
const CONTAINERS = 'wav,w64,aiff,flac,mov,caf,mp3,aac,ogg,matroska'

/** @param damaged What to tell the editor if FFmpeg fails. */
export function withInput<Result>(path: string, damaged: string, read: (input: FormatContext) => Result): Result {
  const input = new FormatContext()
  try {
    using options = Dictionary.fromObject({ format_whitelist: CONTAINERS, protocol_whitelist: 'file' })
    check(input.openInputSync(path, null, options), 'open')
    check(input.findStreamInfoSync(), 'read the header')
    return read(input)
  }
  catch (error) {
    throw error instanceof FFmpegError ? new InputError(damaged, { cause: error }) : error
  }
  finally {
    input.closeInputSync()
  }
}

export function secondsOf(ticks: bigint, { timeBase }: Stream): Seconds | undefined {
  return ticks === AV_NOPTS_VALUE ? undefined : Number(ticks) * timeBase.num / timeBase.den
}

/** Each packet lasts until the next is asked for. */
export function* packetsOf(input: FormatContext): Generator<Packet> {
  using packet = new Packet()
  packet.alloc()
  for (let status = input.readFrameSync(packet); status !== AVERROR_EOF; status = input.readFrameSync(packet)) {
    check(status, 'read')
    yield packet
    packet.unref()
  }
}

/** Each frame lasts until the next is asked for. */
export function* decodedFrames(input: FormatContext, stream: Stream): Generator<Frame> {
  const codec = Codec.findDecoder(stream.codecpar.codecId)
  using decoder = new CodecContext()
  decoder.allocContext3(codec)
  check(decoder.parametersToContext(stream.codecpar), 'set up the decoder')
  decoder.pktTimebase = stream.timeBase
  check(decoder.open2Sync(codec), 'open the decoder')
  using frame = new Frame()
  frame.alloc()
  function* decode(packet: Packet | null): Generator<Frame> {
    check(decoder.sendPacketSync(packet), 'decode')
    while (decoder.receiveFrameSync(frame) >= 0) yield frame
  }
  for (const packet of packetsOf(input)) {
    if (packet.streamIndex === stream.index) yield* decode(packet)
  }
  yield* decode(null)
}

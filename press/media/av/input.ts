import { constants } from 'node:os'
import { AV_NOPTS_VALUE, AV_PKT_DATA_SKIP_SAMPLES, AVERROR_EOF } from 'node-av/constants'
import {
  Codec, CodecContext, Dictionary, FFmpegError, FormatContext, Frame, InputFormat, Packet, type Stream,
} from 'node-av/lib'
import type { Bytes, Seconds } from '../../../core/units.ts'
import type { Fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { absenceByContent } from '../../system/absence.ts'
import { check } from './check.ts'

/** Leaves out playlist formats, which would open other files. */
const CONTAINERS = 'wav,w64,aiff,flac,mov,caf,mp3,aac,ogg,matroska'

/** FFmpeg passes these on from the system. They say nothing of what a file holds. */
const SYSTEM_FAULTS = ['ENOMEM', 'ENOSPC', 'EMFILE', 'ENFILE', 'EACCES', 'EBUSY', 'ENOENT'] as const

/** A stretch of a file, to be read as a file of its own */
export interface Part {
  path: string
  start: Bytes
  end: Bytes
}

/** @param damaged What is wrong if FFmpeg has failed, unless the system or a stand-in for the file is the cause. */
export function blame(error: unknown, file: string | Part, damaged: Fault): unknown {
  if (!(error instanceof FFmpegError)) return error
  const code = SYSTEM_FAULTS.find(name => error.code === -constants.errno[name])
  if (code) return Object.assign(new Error(error.message), { code })
  return new InputError(absenceByContent(typeof file === 'string' ? file : file.path) ?? damaged, { cause: error })
}

export class Input extends FormatContext {
  constructor(file: string | Part) {
    super()
    const url = typeof file === 'string' ? file : `subfile,,start,${file.start},end,${file.end},,:file:${file.path}`
    using options = Dictionary.fromObject({ format_whitelist: CONTAINERS, protocol_whitelist: 'file,subfile' })
    check(this.openInputSync(url, null, options), 'open')
    const status = this.findStreamInfoSync()
    if (status < 0) this.closeInputSync()
    check(status, 'read the header')
  }

  [Symbol.dispose](): void {
    this.closeInputSync()
  }
}

export function withInput<Result>(
  file: string | Part, damaged: Fault, read: (input: FormatContext) => Result,
): Result {
  try {
    using input = new Input(file)
    return read(input)
  }
  catch (error) {
    throw blame(error, file, damaged)
  }
}

/** The ID3 and APE tags round a file of any format. FFmpeg's reader of raw AAC takes both, and needs no more. */
export function outerTagsOf(path: string): Record<string, string> {
  const input = new FormatContext()
  try {
    if (input.openInputSync(path, InputFormat.findInputFormat('aac'), null) < 0) return {}
    return input.metadata?.getAll() ?? {}
  }
  finally {
    input.closeInputSync()
  }
}

export function secondsOf(ticks: bigint, { timeBase }: Pick<Stream, 'timeBase'>): Seconds | undefined {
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

export interface Decoding {
  /** Leaves the sound's end for the caller to trim. */
  keepsPadding?: boolean
  /** With 0, as many as there are cores */
  threads?: number
  /** Packets that end before this time, in the stream's ticks, are passed over. */
  from?: bigint
}

/** Each frame lasts until the next is asked for. */
export function* decodedFrames(
  input: FormatContext, stream: Stream, { keepsPadding, threads = 1, from }: Decoding = {},
): Generator<Frame> {
  const codec = Codec.findDecoder(stream.codecpar.codecId)
  using decoder = new CodecContext()
  decoder.allocContext3(codec)
  check(decoder.parametersToContext(stream.codecpar), 'set up the decoder')
  decoder.pktTimebase = stream.timeBase
  decoder.threadCount = threads
  check(decoder.open2Sync(codec), 'open the decoder')
  using frame = new Frame()
  frame.alloc()
  function* decode(packet: Packet | null): Generator<Frame> {
    check(decoder.sendPacketSync(packet), 'decode')
    while (decoder.receiveFrameSync(frame) >= 0) yield frame
  }
  for (const packet of packetsOf(input)) {
    if (packet.streamIndex !== stream.index) continue
    if (from !== undefined && packet.pts + packet.duration < from) continue
    const trim = keepsPadding && packet.getSideData(AV_PKT_DATA_SKIP_SAMPLES)
    if (trim) {
      packet.freeSideData()
      packet.addSideData(AV_PKT_DATA_SKIP_SAMPLES, Buffer.from(trim).fill(0, 4))
    }
    yield* decode(packet)
  }
  yield* decode(null)
}

import { constants } from 'node:os'
import { AV_NOPTS_VALUE, AV_PKT_DATA_SKIP_SAMPLES, AVERROR_EOF } from 'node-av/constants'
import { Codec, CodecContext, Dictionary, FFmpegError, FormatContext, Frame, InputFormat, Packet, type Stream } from 'node-av/lib'
import type { Bytes, Seconds } from '../../../core/units.ts'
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

function blame(error: unknown, path: string, damaged: string): unknown {
  if (!(error instanceof FFmpegError)) return error
  const code = SYSTEM_FAULTS.find(name => error.code === -constants.errno[name])
  if (code) return Object.assign(new Error(error.message), { code })
  return new InputError(absenceByContent(path) ?? damaged, { cause: error })
}

/** @param damaged What to tell the editor if FFmpeg fails. */
export function withInput<Result>(file: string | Part, damaged: string, read: (input: FormatContext) => Result): Result {
  const input = new FormatContext()
  try {
    const url = typeof file === 'string' ? file : `subfile,,start,${file.start},end,${file.end},,:file:${file.path}`
    using options = Dictionary.fromObject({ format_whitelist: CONTAINERS, protocol_whitelist: 'file,subfile' })
    check(input.openInputSync(url, null, options), 'open')
    check(input.findStreamInfoSync(), 'read the header')
    return read(input)
  }
  catch (error) {
    throw blame(error, typeof file === 'string' ? file : file.path, damaged)
  }
  finally {
    input.closeInputSync()
  }
}

/** The ID3 and APE tags round a file of any format. FFmpeg's reader of raw AAC takes both, and needs no more to open. */
export function outerTagsOf(path: string): Record<string, string> {
  const input = new FormatContext()
  try {
    return (input.openInputSync(path, InputFormat.findInputFormat('aac'), null) >= 0 && input.metadata?.getAll()) || {}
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

/**
 * Each frame lasts until the next is asked for.
 * @param keepsPadding Leaves the sound's end for the caller to trim.
 * @param threads With 0, as many as there are cores.
 */
export function* decodedFrames(input: FormatContext, stream: Stream, keepsPadding: boolean = false, threads: number = 1): Generator<Frame> {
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
    const trim = keepsPadding && packet.getSideData(AV_PKT_DATA_SKIP_SAMPLES)
    if (trim) {
      packet.freeSideData()
      packet.addSideData(AV_PKT_DATA_SKIP_SAMPLES, Buffer.from(trim).fill(0, 4))
    }
    yield* decode(packet)
  }
  yield* decode(null)
}

// A track's format and exact length, with as little decoding as its file allows.
import { AV_NOPTS_VALUE } from 'node-av/constants'
import { avGetBytesPerSample, Codec, type FormatContext, type Frame, type Stream } from 'node-av/lib'
import type { Frames, Seconds } from '../../../../core/units.ts'
import { InputError } from '../../../system/problems.ts'
import { decodedFrames, packetsOf, secondsOf, withInput } from '../../av/input.ts'
import { mpegFrame } from '../file/frames.ts'
import { NO_SOUND, NO_SOUNDTRACK, tooManyChannels } from '../messages.ts'
import type { OpenOptions } from '../open.ts'
import type { Encoding } from '../samples.ts'
import { type Clock, placedFrames, soundStreamOf, type Source, type Track } from './track.ts'

export interface Survey {
  track: Track
  codec: string
  tags: Record<string, string>
  /** Before anything is trimmed */
  decoded: Frames
}

const LOSSLESS = /^(?:pcm_|flac|alac)/
/** Lossless sound in these has no gaps, so its packets need no look. FLAC has them where it is damaged. */
const GAPLESS_CONTAINERS = ['wav', 'w64', 'aiff', 'caf']
/** By container, the lossy decoders that forget. Those of AAC and Opus do not: their noise depends on all before it. */
const FORGETFUL_CODECS: Record<string, string> = { mp3: 'mp3float', ogg: 'vorbis' }
/** More than any encoder adds to a master */
const CODEC_PADDING: Seconds = 1

function encodingOf(codec: string, { codecpar }: Stream, frame: Frame): Encoding {
  if (!LOSSLESS.test(codec) || codec.startsWith('pcm_f')) return 'float32'
  if (avGetBytesPerSample(frame.format as never) <= 2) return 'int16'
  return (codecpar.bitsPerRawSample || codecpar.bitsPerCodedSample) > 24 ? 'int32' : 'int24'
}

function clockOf({ timeBase }: Stream, first: Frame): Clock | undefined {
  const perFrame = timeBase.den / timeBase.num / first.sampleRate
  if (!Number.isInteger(perFrame) || first.pts === AV_NOPTS_VALUE) return undefined
  return { first: first.pts, perFrame: BigInt(perFrame) }
}

/** FFmpeg may give a short block of Vorbis that follows a long one too short a time, and start it later by as much. */
function vorbisLagOf({ codecpar }: Stream): bigint {
  const header = codecpar.extradata!
  const sizes = header[header.indexOf('vorbis') + 27]!
  return BigInt(2 ** (sizes >> 4) - 2 ** (sizes & 15) >> 2)
}

/** Where the last packet starts, if each starts where the one before ends and none is junk */
function lastPacketTime(input: FormatContext, codec: string): bigint | undefined {
  const stream = soundStreamOf(input)!
  const lag = codec === 'vorbis' ? vorbisLagOf(stream) : 0n
  let last: { pts: bigint, duration: bigint } | undefined
  for (const packet of packetsOf(input)) {
    if (packet.streamIndex !== stream.index) continue
    if (codec === 'mp3float' && mpegFrame(packet.data!, 0) !== packet.size) return undefined
    const { pts, duration } = packet
    const gap = last && pts - last.pts - last.duration
    if (gap && !(gap === lag && duration < last!.duration)) return undefined
    last = { pts, duration }
  }
  return last?.pts
}

/** Decodes from `from` to the end, or until it has passed `limit`. */
function decodedEnd(track: Track, from: Frames, limit: Frames = Infinity): Frames {
  let end = 0
  for (const { at, frame } of placedFrames(track, from)) {
    end = at + frame.nbSamples
    if (end > limit) break
  }
  return end
}

/** Undefined if the clock cannot be trusted. Damage is left for a reading from the beginning to name. */
function endByClock(track: Track, last: bigint | undefined): Frames | undefined {
  if (!track.clock || last === undefined || last === AV_NOPTS_VALUE) return undefined
  const from = Math.max(0, Number((last - track.clock.first) / track.clock.perFrame) - track.rate)
  try {
    const end = decodedEnd(track, from)
    return end > from ? end : undefined
  }
  catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** @param promised The length that the header states, if it is one to rely on. */
export function surveyTrack(source: Source, options: OpenOptions, promised?: Frames): Survey {
  const { longest = Infinity, trustsHeader } = options
  const { file, damaged, isSoundtrack } = source
  return withInput(file, damaged, (input) => {
    const stream = soundStreamOf(input)
    if (!stream) throw new InputError(isSoundtrack ? NO_SOUNDTRACK : NO_SOUND)
    using frames = decodedFrames(input, stream, { keepsPadding: source.keepsPadding })
    const first = frames.next().value as Frame | undefined
    if (!first) throw new InputError(NO_SOUND)
    const { sampleRate: rate, channels } = first
    if (channels > 2) throw new InputError(tooManyChannels(channels))

    const codec = Codec.findDecoder(stream.codecpar.codecId)!.name!
    const container = input.iformat!.name!
    const isLossy = !LOSSLESS.test(codec)
    const start = secondsOf(first.bestEffortTimestamp, stream) ?? 0
    const track: Track = { ...source, rate, channels, encoding: encodingOf(codec, stream, first), isLossy, start }
    const found = { codec, tags: input.metadata?.getAll() ?? {} }

    if (!isSoundtrack && (!isLossy || FORGETFUL_CODECS[container] === codec)) {
      const clocked = { ...track, clock: clockOf(stream, first) }
      const isGapless = !isLossy && (GAPLESS_CONTAINERS.includes(container) || (trustsHeader && promised))
      const last = isGapless ? stream.duration : withInput(file, damaged, all => lastPacketTime(all, codec))
      const decoded = endByClock(clocked, last)
      if (decoded && decoded === (promised || decoded)) return { ...found, track: clocked, decoded }
    }
    return { ...found, track, decoded: decodedEnd(track, 0, (longest + CODEC_PADDING) * rate) }
  })
}

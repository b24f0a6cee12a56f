// A track's format and exact length, with as little decoding as its file allows.
import { attempt } from 'lodash-es'
import { AV_NOPTS_VALUE, AV_PKT_DATA_SKIP_SAMPLES, type AVSampleFormat } from 'node-av/constants'
import { avGetBytesPerSample, Codec, type FormatContext, type Frame, type Stream } from 'node-av/lib'
import type { Frames, Seconds } from '../../../../core/units.ts'
import { InputError } from '../../../system/problems.ts'
import { decodedFrames, packetsOf, secondsOf, withInput } from '../../av/input.ts'
import { mpegFrame } from '../file/frames.ts'
import { CUT_SHORT, NO_SOUND, NO_SOUNDTRACK, tooManyChannels } from '../messages.ts'
import type { OpenOptions } from '../open.ts'
import type { Encoding } from '../samples.ts'
import { type Clock, isSureOfTime, placedFrames, soundStreamOf, type Source, type Track } from './track.ts'

const LOSSLESS = /^(?:pcm_|flac|alac)/
/** Lossless sound in these has no gaps, so its packets need no look. FLAC has them where it is damaged. */
const GAPLESS_CONTAINERS = ['wav', 'w64', 'aiff', 'caf']
/** By container, the lossy decoders that forget. Those of AAC and Opus do not: their noise depends on all before it. */
const FORGETFUL_CODECS: Record<string, string> = { mp3: 'mp3float', ogg: 'vorbis' }
/** More than any encoder adds to a master */
const CODEC_PADDING: Seconds = 1

function encodingOf(codec: string, { codecpar }: Stream, frame: Frame): Encoding {
  if (!LOSSLESS.test(codec) || codec.startsWith('pcm_f')) return 'float32'
  if (avGetBytesPerSample(frame.format as AVSampleFormat) <= 2) return 'int16'
  return (codecpar.bitsPerRawSample || codecpar.bitsPerCodedSample) > 24 ? 'int32' : 'int24'
}

/** @param frames Those after the first */
function clockOf({ timeBase, rate, isLossy }: Track, first: Frame, frames: Iterator<Frame>): Clock | undefined {
  const ticks = timeBase.den / timeBase.num / rate
  if (!Number.isInteger(ticks)) return undefined
  const perFrame = BigInt(ticks)
  let passed = 0n
  for (let frame: Frame | undefined = first; frame; frame = frames.next().value) {
    if (isSureOfTime(frame, perFrame, isLossy)) return { first: frame.pts - passed * perFrame, perFrame }
    passed += BigInt(frame.nbSamples)
  }
  return undefined
}

/** FFmpeg may give a short block of Vorbis that follows a long one too short a time, and start it later by as much. */
function vorbisLagOf({ codecpar }: Stream): bigint {
  const header = codecpar.extradata!
  const sizes = header[header.indexOf('vorbis') + 27]!
  return BigInt((2 ** (sizes >> 4) - 2 ** (sizes & 15)) / 4)
}

/** Where the packets end, if each starts where the one before ends, and none is junk or oddly trimmed */
function endOfPackets({ file, damaged, codec, isLossy }: Track): bigint | undefined {
  const isMp3 = codec === 'mp3float'
  return withInput(file, damaged, (input) => {
    const stream = soundStreamOf(input)!
    const lag = codec === 'vorbis' ? vorbisLagOf(stream) : 0n
    let last: { end: bigint, duration: bigint, isTrimmed: boolean } | undefined
    for (const packet of packetsOf(input)) {
      if (packet.streamIndex !== stream.index) continue
      if (isMp3 && mpegFrame(packet.data!, 0) < packet.size) return undefined
      const trim = packet.getSideData(AV_PKT_DATA_SKIP_SAMPLES)
      // A movie that was trimmed starts within a packet. FFmpeg skips as much again after every seek.
      if (!isLossy && trim?.readUInt32LE(0)) return undefined
      // FFmpeg takes an MP3's padding off where its header puts the end, even if more follows.
      const isTrimmed = isMp3 && !!trim?.readUInt32LE(4)
      if (last?.isTrimmed && !isTrimmed) return undefined
      const { pts, duration } = packet
      if (pts === AV_NOPTS_VALUE) return undefined
      const gap = last && pts - last.end
      if (gap && !(gap === lag && duration < last!.duration)) return undefined
      last = { end: pts + duration, duration, isTrimmed }
    }
    return last?.end
  })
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

/** The length by the last second alone. Undefined if the track's clock cannot be trusted. */
function endByClock(track: Track, isGapless: boolean): Frames | undefined {
  const { clock, duration, rate } = track
  if (!clock) return undefined
  const last = isGapless ? duration : endOfPackets(track)
  if (last === undefined || last === AV_NOPTS_VALUE) return undefined
  const lastSecond = Math.max(0, Number((last - clock.first) / clock.perFrame) - rate)
  const end = decodedEnd(track, lastSecond)
  return end > lastSecond ? end : undefined
}

/** The format is that of the first frame, since a header may state another. */
function readHeader(input: FormatContext, source: Source): Track {
  const stream = soundStreamOf(input)
  if (!stream) throw new InputError(source.isSoundtrack ? NO_SOUNDTRACK : NO_SOUND)
  using frames = decodedFrames(input, stream, source)
  const first: Frame | undefined = frames.next().value
  if (!first) throw new InputError(NO_SOUND)
  const { sampleRate: rate, channels } = first
  if (channels > 2) throw new InputError(tooManyChannels(channels))

  const codec = Codec.findDecoder(stream.codecpar.codecId)!.name!
  const container = input.iformat!.name!
  const isLossy = !LOSSLESS.test(codec)
  const track: Track = {
    ...source, rate, channels, codec, container, isLossy,
    encoding: encodingOf(codec, stream, first),
    tags: input.metadata?.getAll() ?? {},
    timeBase: stream.timeBase,
    duration: stream.duration,
    start: source.isSoundtrack ? secondsOf(first.bestEffortTimestamp, stream) ?? 0 : 0,
  }
  const canStartAnywhere = !source.isSoundtrack && (!isLossy || FORGETFUL_CODECS[container] === codec)
  return canStartAnywhere ? { ...track, clock: clockOf(track, first, frames) } : track
}

/**
 * `decoded` is the length before anything is trimmed.
 * @param promised The length that the header states, if it is one to rely on.
 */
export function surveyTrack(source: Source, options: OpenOptions, promised: Frames = 0): Track & { decoded: Frames } {
  const { longest = Infinity, trustsHeader } = options
  const track = withInput(source.file, source.damaged, input => readHeader(input, source))
  const isGapless = GAPLESS_CONTAINERS.includes(track.container) || !!(trustsHeader && promised)
  // Damage is left for the reading from the beginning to name.
  const end = attempt(() => endByClock(track, isGapless))
  if (typeof end === 'number' && (!promised || end === promised)) return { ...track, decoded: end }
  // Only FLAC promises a length, and its ticks are frames.
  const endsEarly = promised > 0 && (endOfPackets(track) ?? promised) < promised
  const fromStart = { ...track, clock: undefined, damaged: endsEarly ? CUT_SHORT : track.damaged }
  return { ...fromStart, decoded: decodedEnd(fromStart, 0, (longest + CODEC_PADDING) * track.rate) }
}

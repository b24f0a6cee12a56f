// One track of sound in a file, and its frames as the decoder gives them.
import { sortBy } from 'lodash-es'
import { AV_DISPOSITION_DEFAULT, AV_NOPTS_VALUE, AVMEDIA_TYPE_AUDIO, AVSEEK_FLAG_BACKWARD } from 'node-av/constants'
import { Codec, type FormatContext, type Frame, type Stream } from 'node-av/lib'
import type { Frames, Seconds } from '../../../../core/units.ts'
import type { Fault } from '../../../system/fault.ts'
import { InputError } from '../../../system/problems.ts'
import { blame, decodedFrames, type Decoding, Input, type Part, secondsOf } from '../../av/input.ts'
import { CHANGES_MIDWAY, UNKNOWN_CODEC } from '../messages.ts'
import type { Format } from '../samples.ts'

export interface Source extends Decoding {
  file: string | Part
  /** What is wrong if it cannot be read */
  damaged: Fault
  isSoundtrack?: boolean
}

export interface Track extends Source, Format {
  codec: string
  container: string
  isLossy: boolean
  tags: Record<string, string>
  timeBase: Stream['timeBase']
  /** In the stream's ticks. It may be a guess. */
  duration: bigint
  /** Where a soundtrack's first frame lies on the file's clock. Otherwise 0. */
  start: Seconds
  /** Only if the file's clock counts every frame. Decoding can then start at any. */
  clock?: Clock
}

export interface Clock {
  /** In the stream's ticks */
  first: bigint
  perFrame: bigint
}

interface PlacedFrame {
  at: Frames
  /** It lasts until the next is asked for. */
  frame: Frame
}

/** A smaller gap between two blocks of a soundtrack is the jitter of a recorder's clock. */
const DROPOUT: Seconds = 0.04
/** After this long, a decoder of MP3 or Vorbis gives just what it would have given had it started at the beginning. */
const RUN_IN: Seconds = 3

const isDecodable = ({ codecpar }: Stream): boolean => !!Codec.findDecoder(codecpar.codecId)

/** The track that a player would choose. A phone's video may have a spatial one before it. */
export function soundStreamOf(input: FormatContext): Stream | undefined {
  const [best] = sortBy(
    input.streams.filter(({ codecpar }) => codecpar.codecType === AVMEDIA_TYPE_AUDIO),
    stream => !isDecodable(stream),
    stream => stream.codecpar.channels > 2,
    stream => !stream.hasDisposition(AV_DISPOSITION_DEFAULT),
  )
  if (best && !isDecodable(best)) throw new InputError(UNKNOWN_CODEC)
  return best
}

/** After a seek in a lossy file or in Ogg, FFmpeg only guesses the time. */
const canSeek = ({ isLossy, container }: Track): boolean => !isLossy && container !== 'ogg'

/** Decodes from a little before `from`, or from the beginning if the track has no clock. */
function* framesNear(track: Track, from: Frames, seeks: boolean = canSeek(track)): Generator<Frame> {
  const { clock, isLossy, rate } = track
  const first = isLossy ? from - RUN_IN * rate : from
  const time = clock && first > 0 ? clock.first + BigInt(first) * clock.perFrame : undefined
  using input = new Input(track.file)
  const stream = soundStreamOf(input)!
  // A seek fails in a very short file. Without one, the packets are passed over one by one.
  if (seeks && time !== undefined && input.seekFrameSync(stream.index, time, AVSEEK_FLAG_BACKWARD) < 0) {
    return yield* framesNear(track, from, false)
  }
  yield* decodedFrames(input, stream, { ...track, from: time })
}

/** Vorbis states a wrong time where its blocks change their size, and a wrong duration with it. */
export const isSureOfTime = ({ pts, duration, nbSamples }: Frame, perFrame: bigint, isLossy: boolean): boolean =>
  pts !== AV_NOPTS_VALUE && (!isLossy || duration === BigInt(nbSamples) * perFrame)

function statedPlace(frame: Frame, { clock, isLossy }: Track): Frames | undefined {
  if (!clock || !isSureOfTime(frame, clock.perFrame, isLossy)) return undefined
  return Number((frame.pts - clock.first) / clock.perFrame)
}

/** The frames from `from` on, and maybe some before. They are counted from the first that the decoder gives. */
export function* placedFrames(track: Track, from: Frames): Generator<PlacedFrame> {
  const { rate, channels } = track
  let isPlaced = false
  let at = 0
  try {
    for (const frame of framesNear(track, from)) {
      if (frame.sampleRate !== rate || frame.channels !== channels) throw new InputError(CHANGES_MIDWAY)
      const stated: Frames | undefined = isPlaced && track.isLossy ? undefined : statedPlace(frame, track)
      if (stated !== undefined && stated !== at) {
        // The clock may jump only to where decoding has started.
        if (isPlaced || stated > from) throw new InputError(track.damaged)
        at = stated
      }
      isPlaced ||= stated !== undefined
      if (track.isSoundtrack) {
        const gap: Seconds = (secondsOf(frame.bestEffortTimestamp, track) ?? -Infinity) - track.start - at / rate
        if (gap > DROPOUT) at += Math.round(gap * rate)
      }
      yield { at, frame }
      at += frame.nbSamples
    }
  }
  catch (error) {
    throw blame(error, track.file, track.damaged)
  }
}

import { sortBy } from 'lodash-es'
import {
  AV_CODEC_ID_AAC, AV_CODEC_ID_MP3, AV_DISPOSITION_DEFAULT, AV_SAMPLE_FMT_FLTP, AVMEDIA_TYPE_AUDIO, type AVSampleFormat,
} from 'node-av/constants'
import { Codec, type FormatContext, type Frame, type SoftwareResampleContext, type Stream } from 'node-av/lib'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Seconds } from '../../../core/units.ts'
import { check } from '../av/check.ts'
import { decodedFrames, outerTagsOf, secondsOf, withInput } from '../av/input.ts'
import { InputError } from '../../system/problems.ts'
import { DAMAGED_VIDEO, surveyVideo } from '../video/survey.ts'
import { locateSound } from './file/identify.ts'
import { readGaplessNote, trimTo } from './gapless.ts'
import { CUT_SHORT, DAMAGED, UNKNOWN_CODEC } from './messages.ts'
import { bytesOf, createConverter, type Pcm } from './pcm.ts'

const LONGEST_MASTER = LIMITS.pickupSeconds + LIMITS.longestCardSeconds + LIMITS.tailSeconds
/** A smaller gap between two blocks is the jitter of a recorder's clock. */
const DROPOUT: Seconds = 0.04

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

function concatenate(blocks: Float32Array[], frames: number): Float32Array {
  const whole = new Float32Array(frames)
  blocks.reduce((offset, block) => (whole.set(block, offset), offset + block.length), 0)
  return whole
}

function isFinitePcm(channel: Float32Array): boolean {
  let sum = 0
  for (let frame = 0; frame < channel.length; frame++) sum += channel[frame]!
  return Number.isFinite(sum)
}

/** @param timeOf Given for a video's sound, whose dropouts become silence so that it keeps step with the picture. */
export function collect(decoded: Iterable<Frame>, timeOf?: (frame: Frame) => Seconds | undefined): Pcm & { start: Seconds } {
  const blocks: Float32Array[][] = []
  let converter: SoftwareResampleContext | undefined
  let first: { format: AVSampleFormat, rate: number, channels: number, start: Seconds } | undefined
  let frames = 0
  using cleanUp = new DisposableStack()
  for (const frame of decoded) {
    const { channels, sampleRate: rate, nbSamples: length } = frame
    if (channels > 2) throw new InputError(`The master has ${channels} channels. Export it as mono or stereo.`)
    first ??= { format: frame.format as AVSampleFormat, rate, channels, start: timeOf?.(frame) ?? 0 }
    if (rate !== first.rate || channels !== first.channels) throw new InputError('The master changes its rate or channels midway. Export it again.')
    const gap: Seconds = (timeOf?.(frame) ?? -Infinity) - first.start - frames / rate
    const missing = gap > DROPOUT ? Math.round(gap * rate) : 0
    frames += missing + length
    if (frames / rate > LONGEST_MASTER) throw new InputError(`The master is over the limit of ${LIMITS.longestCardSeconds / 60} minutes for a card.`)
    converter ??= cleanUp.use(createConverter(channels, first, { format: AV_SAMPLE_FMT_FLTP, rate }))
    const block = Array.from({ length: channels }, () => new Float32Array(missing + length))
    check(converter.convertSync(block.map(channel => bytesOf(channel.subarray(missing))), length, frame.extendedData, length), 'convert')
    blocks.push(block)
  }
  if (!first) throw new InputError('The master holds no sound.')
  const channels = blocks[0]!.map((_, channel) => concatenate(blocks.map(block => block[channel]!), frames))
  if (!channels.every(isFinitePcm)) throw new InputError('The master holds samples that are not numbers. Export it again.')
  return { rate: first.rate, channels, start: first.start }
}

/** A master's exact samples, at its own rate. Of one that is cut short, as many as there are. */
export function decode(path: string): Pcm & { isCutShort: boolean } {
  const { start, end, stated, promised = 0, isCutShort = false, isFilledUp } = locateSound(path)
  if (isCutShort && isFilledUp) throw new InputError(CUT_SHORT)
  return withInput({ path, start, end }, isCutShort ? CUT_SHORT : DAMAGED, (input) => {
    const stream = soundStreamOf(input)
    const pcm = collect(stream ? decodedFrames(input, stream, !!stated) : [])
    const codec = stream?.codecpar.codecId
    // A converter may have copied the note into a file of another kind.
    const hasNote = codec === AV_CODEC_ID_MP3 || codec === AV_CODEC_ID_AAC
    const length = (hasNote && readGaplessNote({ ...outerTagsOf(path), ...input.metadata?.getAll() })) || stated
    return { ...length ? trimTo(pcm, length, codec === AV_CODEC_ID_MP3) : pcm, isCutShort: isCutShort || pcm.channels[0]!.length < promised }
  })
}

/** A video's sound, and where on the video's clock it starts. */
export function decodeSoundtrack(path: string): Pcm & { start: Seconds } {
  surveyVideo(path)
  return withInput(path, DAMAGED_VIDEO, (input) => {
    const stream = soundStreamOf(input)
    if (!stream) {
      throw new InputError('The video has no sound, and the card has no master. Save one in assets/audio, or export the video with its sound.')
    }
    return collect(decodedFrames(input, stream), frame => secondsOf(frame.bestEffortTimestamp, stream))
  })
}

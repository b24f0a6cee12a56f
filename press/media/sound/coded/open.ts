// Sound that needs FFmpeg to be read.
import { AV_SAMPLE_FMT_FLT, AV_SAMPLE_FMT_S16, AV_SAMPLE_FMT_S32, type AVSampleFormat } from 'node-av/constants'
import type { Frame, SoftwareResampleContext } from 'node-av/lib'
import type { Frames } from '../../../../core/units.ts'
import { InputError } from '../../../system/problems.ts'
import { check } from '../../av/check.ts'
import { outerTagsOf } from '../../av/input.ts'
import { DAMAGED_VIDEO, surveyVideo } from '../../video/survey.ts'
import { locateSound } from '../file/identify.ts'
import type { StoredSound } from '../file-sound.ts'
import { CUT_SHORT, DAMAGED } from '../messages.ts'
import type { OpenOptions } from '../open.ts'
import { createConverter } from '../pcm.ts'
import { release } from '../release.ts'
import { type Encoding, frameBytes } from '../samples.ts'
import { type Piece, recut } from '../sound.ts'
import { readGaplessNote, trimOf } from './gapless.ts'
import { surveyTrack } from './survey.ts'
import { placedFrames, type Track } from './track.ts'

const SAMPLE_FORMATS: Record<Encoding, AVSampleFormat> = {
  int16: AV_SAMPLE_FMT_S16, int24: AV_SAMPLE_FMT_S32, int32: AV_SAMPLE_FMT_S32, float32: AV_SAMPLE_FMT_FLT,
}

/** A decoder gives 24 bits as the upper three bytes of four. They are packed in place, four at a time if that fits. */
function narrow(wide: Buffer): Buffer {
  const samples = new Int32Array(wide.buffer, wide.byteOffset, wide.length / 4)
  const bytes = wide.subarray(0, 3 * samples.length)
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  let index = 0
  for (let at = 0; index + 4 <= samples.length; index += 4, at += 12) {
    view.setUint32(at, samples[index]! >>> 8 | samples[index + 1]! << 16 & 0xFF00_0000, true)
    view.setUint32(at + 4, samples[index + 1]! >>> 16 | samples[index + 2]! << 8 & 0xFFFF_0000, true)
    view.setUint32(at + 8, samples[index + 2]! >>> 24 | samples[index + 3]! & 0xFFFF_FF00, true)
  }
  for (; index < samples.length; index++) bytes.writeIntLE(samples[index]! >> 8, 3 * index, 3)
  return bytes
}

function* piecesOf(track: Track, from: Frames): Generator<Piece<Buffer>> {
  const { rate, channels, encoding } = track
  const format = SAMPLE_FORMATS[encoding]
  using cleanUp = new DisposableStack()
  let converter: SoftwareResampleContext | undefined
  function interleave({ nbSamples, format: given, extendedData }: Frame): Buffer {
    const length = nbSamples * channels * (encoding === 'int16' ? 2 : 4)
    if (given === format) return extendedData![0]!.subarray(0, length)
    converter ??= cleanUp.use(createConverter(channels, { format: given as AVSampleFormat, rate }, { format, rate }))
    const bytes = Buffer.allocUnsafe(length)
    check(converter.convertSync([bytes], nbSamples, extendedData, nbSamples), 'convert')
    return bytes
  }
  for (const { at, frame } of placedFrames(track, from)) {
    if (at + frame.nbSamples <= from) continue
    const bytes = interleave(frame)
    yield { at, planes: [encoding === 'int24' ? narrow(bytes) : bytes] }
    release(bytes)
  }
  // More is asked for than there is, so the file has changed since it was opened.
  throw new InputError(track.damaged)
}

/** @param skipped How many decoded frames come before the sound's first */
function storedSound(track: Track, frames: Frames, skipped: Frames, isCutShort: boolean): StoredSound {
  const { rate, channels, encoding, isLossy, start } = track
  const frameSize = frameBytes(track)
  const silence = (length: Frames): Buffer[] => [Buffer.alloc(length * frameSize)]
  function bytes(from: Frames, until: Frames): Iterable<Buffer> {
    const pieces = piecesOf(track, skipped + from)
    return recut(pieces, skipped + from, skipped + until, { silence, frameSize }).map(([block]) => block!)
  }
  return { rate, channels, encoding, isLossy, start, frames, isCutShort, bytes }
}

export function openCoded(path: string, options: OpenOptions = {}): StoredSound {
  if (options.isSoundtrack) {
    surveyVideo(path)
    const track = surveyTrack({ file: path, damaged: DAMAGED_VIDEO, isSoundtrack: true }, options)
    return storedSound(track, track.decoded, 0, false)
  }
  const { start, end, stated, promised = 0, isCutShort = false, isFilledUp } = locateSound(path)
  if (isCutShort && isFilledUp) throw new InputError(CUT_SHORT)
  const damaged = isCutShort ? CUT_SHORT : DAMAGED
  const track = surveyTrack({ file: { path, start, end }, damaged, keepsPadding: !!stated }, options, promised)
  const { codec, tags, decoded } = track
  const isMp3 = codec === 'mp3float'
  // A converter may have copied the note into a file of another kind.
  const note = isMp3 || codec === 'aac' ? readGaplessNote({ ...outerTagsOf(path), ...tags }) : undefined
  const { skipped, frames } = trimOf(decoded, note ?? stated, isMp3)
  return storedSound({ ...track, threads: options.threads }, frames, skipped, isCutShort || decoded < promised)
}

import type { Bytes } from '../../../../core/units.ts'
import { FileBytes } from '../../../system/file-bytes.ts'
import {
  adts, aiff, caf, type Extent, flac, matroska, type Measure, mp4, mpeg, ogg, rf64, wave, wave64, waveParts,
} from './extents.ts'
import { adtsFrame, mpegFrame, startsRun } from './frames.ts'
import { endOfContent, startOfContent } from './wrapping.ts'

interface SoundFile extends Extent {
  /** Where its content starts, past tags and padding */
  start: Bytes
  /** What follows the sound is no tag. After a cut, that is the room kept for a copy that never finished. */
  isFilledUp?: boolean
}

/** These may hold a picture as well. */
export const MOVIE_CONTAINERS = ['m4a', 'mka']

const HEAD: Bytes = 16_384

const SIGNATURES: [RegExp, string, Measure?][] = [
  [/^RIFF.{4}WAVE/s, 'wav', wave],
  [/^(?:RF|BW)64.{4}WAVE/s, 'wav', rf64],
  [/^RIFX.{4}WAVE/s, 'wav'],
  [/^riff.{20}wave/s, 'w64', wave64],
  [/^FORM.{4}AIF[FC]/s, 'aiff', aiff],
  [/^fLaC/, 'flac', flac],
  [/^caff/, 'caf', caf],
  [/^OggS/, 'ogg', ogg],
  [/^.{4}ftyp(?!avi[fs]|he[iv][cxms]|m[is]f1|crx )/s, 'm4a', mp4],
  // eslint-disable-next-line no-control-regex -- it matches bytes
  [/^\x1AE\xDF\xA3/, 'mka', matroska],
]

/** Sound that cannot be decoded here, by the name that its owner knows */
const FOREIGN = Object.entries({
  'Windows Media': /^0&\xB2u/,
  'Monkey\'s Audio': /^MAC /,
  'WavPack': /^wvpk/,
  'True Audio': /^TTA1/,
  'TAK': /^tBaK/,
  'Musepack': /^(?:MPCK|MP\+)/,
  'Sun audio': /^\.snd/,
  'DSD': /^(?:DSD |FRM8)/,
  'AMR': /^#!AMR/,
  'Dolby Digital': /^\vw/,
  'Shorten': /^ajkg/,
})

function recognise(head: Buffer): [type: string, measure?: Measure] | [] {
  const [, type, measure] = SIGNATURES.find(([signature]) => signature.test(head.toString('latin1', 0, 32))) ?? []
  if (type) return [type, measure]
  if (startsRun(head, 0, mpegFrame)) return ['mp3', mpeg]
  return startsRun(head, 0, adtsFrame) ? ['aac', adts] : []
}

function withHead<Result>(path: string, read: (head: Buffer, file: FileBytes, start: Bytes) => Result): Result {
  using file = new FileBytes(path)
  const start = startOfContent(file)
  return read(file.read(start, HEAD), file, start)
}

/** The usual extension for what a file holds, whatever its name. */
export const soundTypeOf = (path: string): string | undefined => withHead(path, head => recognise(head)[0])

export const foreignSoundIn = (path: string): string | undefined =>
  withHead(path, head => FOREIGN.find(([, signature]) => signature.test(head.toString('latin1', 0, 8)))?.[0])

/** Finds the sound within a file. One that is not recognised is left whole, for FFmpeg to try. */
export const locateSound = (path: string): SoundFile => withHead(path, (head, file, start) => {
  const [type, measure] = recognise(head)
  const end = endOfContent(file, start)
  if (!type) return { start: 0, end }
  // Some programs wrap a whole Ogg file in a WAV file's header.
  const inner = type === 'wav' ? waveParts(file) : undefined
  if (inner && file.text(inner.start, 5) === 'OggS\0') {
    return { start: inner.start, ...ogg(file, inner.start, inner.start + inner.size) }
  }
  const extent = measure?.(file, start, end) ?? { end }
  return { start, ...extent, isFilledUp: extent.end < end }
})

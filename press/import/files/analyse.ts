import { writeFile } from 'node:fs/promises'
import sharp from 'sharp'
import type { Seconds } from '../../../core/units.ts'
import { withInput } from '../../media/av/input.ts'
import { tryVideo } from '../../check/art.ts'
import { InputError } from '../../system/problems.ts'
import { decode, decodeSoundtrack } from '../../media/sound/decode.ts'
import { locateSound } from '../../media/sound/file/identify.ts'
import { CUT_SHORT } from '../../media/sound/messages.ts'
import type { Pcm } from '../../media/sound/pcm.ts'
import type { Marks } from '../../media/timing/marks.ts'
import { type Spectrogram, spectrogramOf } from '../../media/timing/spectrogram.ts'
import { DAMAGED_VIDEO, isMovingPicture } from '../../media/video/survey.ts'
import { readMarks } from './marks.ts'
import type { Found } from './scan.ts'
import { readTaggedPicture, readTags } from './tags.ts'

export interface Analysis {
  length: Seconds
  isMono: boolean
  spectrogram: Spectrogram
  marks: Marks
  tags: ReturnType<typeof readTags>
}

export const hasPicture = (path: string): boolean =>
  withInput({ path, ...locateSound(path) }, DAMAGED_VIDEO, input => input.streams.some(isMovingPicture))

export type MasterFile = Pick<Found, 'kind' | 'path'>

const decodeFile = ({ kind, path }: MasterFile): Pcm & { start: Seconds, isCutShort?: boolean } =>
  kind === 'video' ? decodeSoundtrack(path) : { start: 0, ...decode(path) }

/** Decodes a master as the build will, since a header's length is often a guess. */
export function analyse({ kind, path }: MasterFile): Analysis {
  const pcm = decodeFile({ kind, path })
  if (pcm.isCutShort) throw new InputError(CUT_SHORT)
  const frames = pcm.channels[0]!.length
  const length = frames / pcm.rate
  if (kind === 'video') tryVideo(path, { start: pcm.start, length })
  const tags = readTags(path)
  const marks = readMarks(path, tags, frames, pcm.rate)
  return { length, isMono: pcm.channels.length === 1, spectrogram: spectrogramOf(pcm), marks, tags }
}

/** Saves the picture in a master's tags as `stem`, with the extension that suits it, and gives that path. */
export async function extractPicture(master: string, stem: string): Promise<string> {
  const bytes = readTaggedPicture(master)
  const format = bytes && await sharp(bytes).metadata().then(({ format }) => format, () => undefined)
  if (!bytes || !format) throw new InputError('The picture in its tags is damaged.')
  const path = `${stem}.${{ jpeg: 'jpg', heif: 'avif' }[format as string] ?? format}`
  await writeFile(path, bytes)
  return path
}

import { writeFile } from 'node:fs/promises'
import sharp from 'sharp'
import type { Seconds } from '../../core/units.ts'
import { withInput } from '../av/input.ts'
import { tryVideo } from '../check/art.ts'
import { InputError } from '../problems.ts'
import { decode, decodeSoundtrack } from '../sound/decode.ts'
import { locateSound } from '../sound/file/identify.ts'
import { CUT_SHORT } from '../sound/messages.ts'
import { DAMAGED_VIDEO, isMovingPicture } from '../video/survey.ts'
import { type Contour, contourOf } from './contour.ts'
import type { Found } from './scan.ts'
import { readTaggedPicture, readTags } from './tags.ts'

export interface Analysis {
  length: Seconds
  contour: Contour
  tags: ReturnType<typeof readTags>
}

export const hasPicture = (path: string): boolean =>
  withInput({ path, ...locateSound(path) }, DAMAGED_VIDEO, input => input.streams.some(isMovingPicture))

/** Decodes a master as the build will, since a header's length is often a guess. */
export function analyse({ kind, path }: Found): Analysis {
  const pcm = kind === 'video' ? decodeSoundtrack(path) : { start: 0, ...decode(path) }
  if ('isCutShort' in pcm && pcm.isCutShort) throw new InputError(CUT_SHORT)
  const length = pcm.channels[0]!.length / pcm.rate
  if (kind === 'video') tryVideo(path, { start: pcm.start, length })
  return { length, contour: contourOf(pcm), tags: readTags(path) }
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

// A file that the band's style sheet names, as it is published
import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { cleanPicture } from '../media/art/clean/picture.ts'
import type { PictureFile } from '../media/art/embedded.ts'
import { fault } from '../system/fault.ts'
import { InputError } from '../system/problems.ts'
import { absenceByContent } from '../system/absence.ts'
import type { AlbumPath } from './read/folder.ts'
import { isFont, refuseCutFont } from '../media/font-file.ts'

const DOCUMENT = /^%(?:PDF|!PS)/
const NOT_FOR_THE_WEB = 'The style sheet names this file, but it is no font, and no picture for the web. '
  + 'Export it as PNG, JPEG or WebP.'

const isPlainText = (bytes: Buffer): boolean => !bytes.includes(0) && !DOCUMENT.test(bytes.toString('latin1', 0, 4))

/** Any other kind of file, such as a video or a Photoshop document, may hold what its maker did not mean to show. */
export async function readSheetFile({ file, path }: AlbumPath): Promise<PictureFile> {
  const bytes = await readFile(path)
  const asItIs = { bytes, extension: extname(file).slice(1) }
  if (isFont(path)) {
    refuseCutFont(path)
    return asItIs
  }
  const picture = await cleanPicture(bytes)
  if (picture || isPlainText(bytes)) return picture ?? asItIs
  throw new InputError(absenceByContent(path) ?? fault('unsupported-format', {}, NOT_FOR_THE_WEB))
}

import { readFile } from 'node:fs/promises'
import type { Metadata, Sharp } from 'sharp'
import { absenceByContent } from '../../system/absence.ts'
import { openBitmap } from './bitmap.ts'
import { isMarkup } from './file/signatures.ts'
import { refusalOf } from './foreign.ts'
import { openSvg } from './svg.ts'

/** @param read Works on the image, upright and in sRGB. A failure is put in words for the image's editor. */
export async function withPicture<T>(path: string, read: (image: Sharp, header: Metadata) => Promise<T>): Promise<T> {
  // Read as bytes, so that an SVG has no folder from which to pull in other files.
  const bytes = await readFile(path)
  try {
    const { image, metadata } = await (isMarkup(bytes) ? openSvg(bytes) : openBitmap(bytes))
    return await read(image, metadata)
  }
  catch (error) {
    throw refusalOf(bytes, error as Error, absenceByContent(path))
  }
}

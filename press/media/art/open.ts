import { readFile } from 'node:fs/promises'
import type { Metadata, Sharp } from 'sharp'
import { InputError, shortageIn } from '../../system/problems.ts'
import { absenceByContent } from '../../system/absence.ts'
import { openBitmap } from './bitmap.ts'
import { isMarkup } from './file/signatures.ts'
import { describeUnreadable } from './foreign.ts'
import { openSvg } from './svg.ts'

/** @param read Works on the image, upright and in sRGB. A failure is put in words for the image's editor. */
export async function withPicture<T>(path: string, read: (image: Sharp, metadata: Metadata) => Promise<T>): Promise<T> {
  // Read as bytes, so that an SVG has no folder from which to pull in other files.
  const bytes = await readFile(path)
  try {
    const { image, metadata } = await (isMarkup(bytes) ? openSvg(bytes) : openBitmap(bytes))
    return await read(image, metadata)
  }
  catch (error) {
    if (error instanceof InputError || shortageIn((error as Error).message)) throw error
    throw new InputError(absenceByContent(path) ?? describeUnreadable(bytes), { cause: error })
  }
}

import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import sharp, { type OutputInfo } from 'sharp'
import { LIMITS } from '../../core/album/limits.ts'
import type { Picture } from '../../core/album/pressed.ts'
import { InputError, shortageIn } from '../problems.ts'
import { PICTURE_SETTINGS } from '../settings.ts'
import { describeUnreadable } from './foreign.ts'
import { isMarkup, openSvg } from './svg.ts'

// The pool already runs one job on each core.
sharp.concurrency(1)
sharp.cache(false)

const { widths, tallest, webp } = PICTURE_SETTINGS

export interface Pixels {
  data: Buffer
  info: Pick<OutputInfo, 'width' | 'height' | 'channels'>
}

/** Bare pixels in sRGB, so that no camera or location data can reach a published file. */
async function loadAtLargestSize(bytes: Buffer): Promise<Pixels> {
  // The limit on pixels is checked here instead, so that the message can give the size.
  const image = isMarkup(bytes) ? openSvg(bytes) : sharp(bytes, { autoOrient: true, failOn: 'error', limitInputPixels: false })
  const { width, height, format, space } = await image.metadata()
  if (width * height > LIMITS.imagePixels) {
    throw new InputError(`The image is ${width} × ${height}, over the limit of ${LIMITS.imagePixels / 1e6} megapixels.`)
  }
  // sharp takes 16-bit colour with a profile to Display P3 and leaves it there, which dulls it.
  if (space === 'rgb16') image.pipelineColourspace('srgb')
  const widest = widths.at(-1)!
  return image.resize(widest, widest * tallest, { fit: 'inside', withoutEnlargement: format !== 'svg' })
    .toColourspace('srgb').raw().toBuffer({ resolveWithObject: true })
}

export async function writeSizes(folder: string, { data, info }: Pixels): Promise<Picture> {
  const sizes = [...widths.filter(width => width < info.width), info.width].map(width => ({ width, file: `${width}.webp` }))
  for (const { width, file } of sizes) {
    await sharp(data, { raw: { width: info.width, height: info.height, channels: info.channels } })
      .resize(width).webp(webp).toFile(join(folder, file))
  }
  return { aspect: info.width / info.height, sizes }
}

export async function pressPicture(folder: string, path: string): Promise<Picture> {
  // Read as bytes, so that an SVG has no folder from which to pull in other files.
  const bytes = await readFile(path)
  return writeSizes(folder, await loadAtLargestSize(bytes).catch((error) => {
    throw error instanceof InputError || shortageIn(error.message) ? error : new InputError(describeUnreadable(bytes), { cause: error })
  }))
}

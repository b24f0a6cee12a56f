import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import sharp, { type OutputInfo } from 'sharp'
import { LIMITS } from '../../core/album/limits.ts'
import type { Picture } from '../../core/album/pressed.ts'
import { InputError } from '../problems.ts'
import { PICTURE_SETTINGS } from '../settings.ts'

// The pool already runs one job on each core.
sharp.concurrency(1)
sharp.cache(false)

const { widths, tallest, webp } = PICTURE_SETTINGS

export interface Pixels {
  data: Buffer
  info: Pick<OutputInfo, 'width' | 'height' | 'channels'>
}

async function loadAtLargestSize(path: string): Promise<Pixels> {
  // Read as bytes, so that an SVG has no folder from which to pull in other files.
  const bytes = await readFile(path)
  const { width, height, format } = await sharp(bytes, { limitInputPixels: false }).metadata()
  if (width * height > LIMITS.imagePixels) {
    throw new InputError(`The image is ${width} × ${height}, over the limit of ${LIMITS.imagePixels / 1e6} megapixels.`)
  }
  const widest = widths.at(-1)!
  return sharp(bytes, { autoOrient: true, failOn: 'error' })
    .resize(widest, widest * tallest, { fit: 'inside', withoutEnlargement: format !== 'svg' })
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
  return writeSizes(folder, await loadAtLargestSize(path).catch((error) => {
    throw error instanceof InputError
      ? error
      : new InputError('The image is damaged, or is not an image. Export it again as PNG, JPEG or WebP.', { cause: error })
  }))
}

import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import sharp, { type Metadata, type OutputInfo, type Sharp } from 'sharp'
import { CARD_ASPECT, CENTRE, cropOf, type Focus } from '../../core/album/face.ts'
import { LIMITS } from '../../core/album/limits.ts'
import type { Picture } from '../../core/album/pressed.ts'
import { InputError, shortageIn } from '../problems.ts'
import { absenceByContent } from '../read/absent.ts'
import { PICTURE_SETTINGS } from '../settings.ts'
import { describeUnreadable } from './foreign.ts'
import { isHeic, openHeic } from './heic.ts'
import { isMarkup, openSvg } from './svg.ts'

// The pool already runs one job on each core.
sharp.concurrency(1)
sharp.cache(false)

const { widths, tallest, webp } = PICTURE_SETTINGS

export interface Pixels {
  data: Buffer
  info: Pick<OutputInfo, 'width' | 'height' | 'channels'>
}

/** @param read Works on the image, in sRGB. A failure is put in words for the image's editor. */
export async function withPicture<T>(path: string, read: (image: Sharp, metadata: Metadata) => Promise<T>): Promise<T> {
  // Read as bytes, so that an SVG has no folder from which to pull in other files.
  const bytes = await readFile(path)
  try {
    // The limit on pixels is checked here instead, so that the message can give the size.
    // Only a HEIC's header is read so, and a phone's has more tiles than sharp would otherwise allow.
    const options = { autoOrient: true, failOn: 'error', limitInputPixels: false, unlimited: isHeic(bytes) } as const
    const image = isMarkup(bytes) ? openSvg(bytes) : sharp(bytes, options)
    const metadata = await image.metadata()
    const { width, height, space } = metadata
    if (width * height > LIMITS.imagePixels) {
      throw new InputError(`The image is ${width} × ${height}, over the limit of ${LIMITS.imagePixels / 1e6} megapixels.`)
    }
    if (isHeic(bytes)) return await read((await openHeic(bytes, metadata.icc)).toColourspace('srgb'), metadata)
    // sharp takes 16-bit colour with a profile to Display P3 and leaves it there, which dulls it.
    if (space === 'rgb16') image.pipelineColourspace('srgb')
    return await read(image.toColourspace('srgb'), metadata)
  }
  catch (error) {
    if (error instanceof InputError || shortageIn((error as Error).message)) throw error
    throw new InputError(absenceByContent(path) ?? describeUnreadable(bytes), { cause: error })
  }
}

export const imageOf = ({ data, info: { width, height, channels } }: Pixels): Sharp =>
  sharp(data, { raw: { width, height, channels } })

export const pixelsOf = (image: Sharp): Promise<Pixels> => image.raw().toBuffer({ resolveWithObject: true })

export async function writeSizes(folder: string, pixels: Pixels): Promise<Picture> {
  const { width: widest, height } = pixels.info
  const sizes = [...widths.filter(width => width < widest), widest].map(width => ({ width, file: `${width}.webp` }))
  for (const { width, file } of sizes) await imageOf(pixels).resize(width).webp(webp).toFile(join(folder, file))
  return { aspect: widest / height, sizes }
}

/** The part of a picture that fills a shape, on whole pixels */
export function cropPixels(pixels: Pixels, focus: Focus, shape: number): Sharp {
  const { left, top, width, height } = cropOf(pixels.info, focus, shape)
  const size = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) }
  return imageOf(pixels).extract({ left: Math.max(0, Math.floor(left)), top: Math.max(0, Math.floor(top)), ...size })
}

/**
 * At the largest size that is published. As bare pixels, so that no camera or location data can reach the site.
 * @param focus Crops it to `shape`, so that a wide photo is sharp and a fan fetches only what shows.
 */
export async function fitPixels(
  image: Sharp, { focus, shape = CARD_ASPECT, isDrawing }: { focus?: Focus, shape?: number, isDrawing?: boolean },
): Promise<Pixels> {
  const widest = widths.at(-1)!
  const bounds = focus
    ? { height: widest / shape, fit: 'outside' as const }
    : { height: widest * tallest, fit: 'inside' as const }
  const whole = await pixelsOf(image.resize({ width: widest, ...bounds, withoutEnlargement: !isDrawing }))
  return focus ? pixelsOf(cropPixels(whole, focus, shape)) : whole
}

export const readPixels = (path: string, focus?: Focus, shape?: number): Promise<Pixels> =>
  withPicture(path, (image, { format }) => fitPixels(image, { focus, shape, isDrawing: format === 'svg' }))

export const pressPicture = async (folder: string, path: string, focus?: Focus): Promise<Picture> =>
  writeSizes(folder, await readPixels(path, focus))

/** What icons are drawn from */
export const pressSquare = async (folder: string, path: string, focus: Focus = CENTRE): Promise<Picture> =>
  writeSizes(folder, await readPixels(path, focus, 1))

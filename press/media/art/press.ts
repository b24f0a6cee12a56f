import { join } from 'node:path'
import type { Sharp } from 'sharp'
import { CARD_ASPECT, CENTRE, cropOf, type Focus } from '../../../core/album/face.ts'
import type { Picture } from '../../../core/album/pressed.ts'
import { PICTURE_SETTINGS } from '../settings.ts'
import { withPicture } from './open.ts'
import { imageOf, type Pixels, pixelsOf } from './pixels.ts'

const { widths, tallest, webp } = PICTURE_SETTINGS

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

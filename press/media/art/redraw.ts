// Encodes a picture anew at its own size: upright, in sRGB, and with no metadata.
import sharp, { type Metadata } from 'sharp'
import { openBitmap } from './bitmap.ts'
import { taggedSpaceOf } from './colour/tags.ts'
import type { PictureFile } from './embedded.ts'
import { isHeic } from './file/signatures.ts'
import { imageOf, pixelsOf } from './pixels.ts'

const UPRIGHT = 1
const JPEG = { quality: 92, chromaSubsampling: '4:4:4' }

const metadataOf = (bytes: Buffer): Promise<Metadata> =>
  sharp(bytes, { limitInputPixels: false, unlimited: isHeic(bytes) }).metadata()

const isTurned = ({ orientation = UPRIGHT }: Metadata): boolean => orientation !== UPRIGHT

export async function redraw(bytes: Buffer): Promise<PictureFile> {
  const { image, metadata: { format, hasAlpha } } = await openBitmap(bytes)
  const bare = imageOf(await pixelsOf(image))
  const isPhoto = !hasAlpha && (format === 'jpeg' || format === 'heif')
  if (!isPhoto) return { bytes: await bare.png().toBuffer(), extension: 'png' }
  return { bytes: await bare.jpeg(JPEG).toBuffer(), extension: 'jpg' }
}

export const redrawIfTurned = async (bytes: Buffer): Promise<PictureFile | undefined> =>
  isTurned(await metadataOf(bytes)) ? redraw(bytes) : undefined

/** As an upright PNG or JPEG in sRGB. Undefined for an SVG, and for what is no picture. */
export async function asPlainBitmap(bytes: Buffer): Promise<PictureFile | undefined> {
  const metadata = await metadataOf(bytes).catch(() => undefined)
  if (!metadata || metadata.format === 'svg') return undefined
  const { format, space, icc } = metadata
  const isSrgb = space === 'srgb' && !icc && !taggedSpaceOf(bytes, metadata)
  const isPlain = isSrgb && !isTurned(metadata) && (format === 'png' || format === 'jpeg')
  return isPlain ? { bytes, extension: format } : redraw(bytes)
}

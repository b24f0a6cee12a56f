import sharp, { type Metadata, type Sharp } from 'sharp'
import { LIMITS } from '../../../core/album/limits.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { type Open, openInSrgb } from './colour/srgb.ts'
import { isHeic } from './file/signatures.ts'
import { openHeic } from './heic.ts'

// The pool already runs one job on each core.
sharp.concurrency(1)
sharp.cache(false)

export interface Opened {
  image: Sharp
  metadata: Metadata
}

/** The limit on pixels is checked here and not by sharp, so that the message can give the size. */
export async function headerOf(image: Sharp): Promise<Metadata> {
  const metadata = await image.metadata()
  const { width, height } = metadata
  const limit = LIMITS.imagePixels
  if (width * height <= limit) return metadata
  const message = `The image is ${width} × ${height}, over the limit of ${limit / 1e6} megapixels.`
  throw new InputError(fault('too-large', { limit }, message))
}

/** Upright and in sRGB */
export async function openBitmap(bytes: Buffer): Promise<Opened> {
  // Only a HEIC's header is read so, and a phone's has more tiles than sharp would otherwise allow.
  const options = { autoOrient: true, failOn: 'error', limitInputPixels: false, unlimited: isHeic(bytes) } as const
  const metadata = await headerOf(sharp(bytes, options))
  const heic = isHeic(bytes) ? await openHeic(bytes, metadata.icc) : undefined
  const open: Open = more => heic ?? sharp(bytes, { ...options, ...more })
  return { image: await openInSrgb(open, bytes, metadata), metadata }
}

// Takes all that is not drawn out of a picture that is published at its own size and in its own format.
// Only parts that are known to be drawn stay, and its pixels are not encoded again unless they must be.
import { fault } from '../../../system/fault.ts'
import { InputError } from '../../../system/problems.ts'
import { decodeText } from '../../../system/text.ts'
import { addressOf, type PictureFile } from '../embedded.ts'
import { isAnimated } from '../file/png.ts'
import { isHeic, isMarkup } from '../file/signatures.ts'
import { refusalOf } from '../foreign.ts'
import { cleanAvif, cleanJxl } from './boxes.ts'
import { cleanGif } from './gif.ts'
import { cleanJpeg } from './jpeg.ts'
import { cleanIcon, cleanPng } from './png.ts'
import { cleanWebp } from './webp.ts'

/* eslint-disable no-control-regex -- these match bytes */
const FORMATS: [signature: RegExp, extension: string, clean: (bytes: Buffer) => Buffer][] = [
  [/^\xFF\xD8\xFF/, 'jpg', cleanJpeg],
  [/^\x89PNG/, 'png', cleanPng],
  [/^RIFF....WEBP/s, 'webp', cleanWebp],
  [/^GIF8[79]a/, 'gif', cleanGif],
  [/^....ftyp.*avi[fs]/s, 'avif', cleanAvif],
  [/^\0\0\0\x0CJXL /, 'jxl', cleanJxl],
  [/^\xFF\n/, 'jxl', bytes => bytes],
  [/^\0\0\x01\0/, 'ico', cleanIcon],
  [/^\0\0\x02\0/, 'cur', cleanIcon],
  [/^BM.{4}\0{4}/s, 'bmp', bytes => bytes.subarray(0, bytes.readUInt32LE(2) || undefined)],
]
/* eslint-enable no-control-regex */
const TIFF = /^(?:II[*+]\0|MM\0[*+])/
const SVG_TAG = /<(?:\w+:)?svg\b/
/** Text that only starts with "data:" has no type. */
const DATA_ADDRESS = /^\s*data:(?:[\w.+-]+\/[^,]*|;[^,]*)?,/i

async function cleanBitmap(bytes: Buffer): Promise<PictureFile | undefined> {
  const head = bytes.toString('latin1', 0, 40)
  const { redraw, redrawIfTurned } = await import('../redraw.ts')
  // Most browsers draw neither.
  if (isHeic(bytes) || TIFF.test(head)) return redraw(bytes)
  const [, extension, clean] = FORMATS.find(([signature]) => signature.test(head)) ?? []
  if (!extension || !clean) return undefined
  // Chromium turns only these by their EXIF, and without it they would fall over.
  const followsExif = extension === 'jpg' || (extension === 'png' && !isAnimated(bytes))
  const upright = followsExif ? await redrawIfTurned(bytes) : undefined
  return upright ?? { bytes: clean(bytes), extension }
}

async function cleanDrawing(bytes: Buffer): Promise<PictureFile | undefined> {
  const { text } = decodeText(bytes)
  if (!SVG_TAG.test(text)) return undefined
  const { cleanSvg } = await import('./svg.ts')
  return { bytes: Buffer.from(await cleanSvg(text, cleanAddress)), extension: 'svg' }
}

/** Undefined if it is not a picture that is known here */
export async function cleanPicture(bytes: Buffer): Promise<PictureFile | undefined> {
  try {
    return await (isMarkup(bytes) ? cleanDrawing(bytes) : cleanBitmap(bytes))
  }
  catch (error) {
    throw refusalOf(bytes, error as Error)
  }
}

/** Gives a `data:` address with its picture cleaned, and any other text as it is. */
export async function cleanAddress(address: string): Promise<string> {
  if (!DATA_ADDRESS.test(address)) return address
  const reply = await fetch(address).catch((error) => {
    const damaged = fault('damaged-file', {}, 'A data: address here is damaged. Make it again, or name a file.')
    throw new InputError(damaged, { cause: error })
  })
  const bytes = Buffer.from(await reply.arrayBuffer())
  const picture = await cleanPicture(bytes)
  if (!picture || picture.bytes.equals(bytes)) return address
  return addressOf(picture) + new URL(address).hash
}

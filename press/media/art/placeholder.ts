import { colord } from 'colord'
import { meanBy, range } from 'lodash-es'
import type { Focus } from '../../../core/album/face.ts'
import type { Picture } from '../../../core/album/pressed.ts'
import { PLACEHOLDER_SETTINGS } from '../settings.ts'
import { imageOf, type Pixels } from './pixels.ts'
import { readPixels } from './press.ts'

const OPAQUE = 255
/** Of the card's shape */
const CROP = { width: 250, height: 400 }

/** The mean of the left and right columns. Undefined where the card's paper shows through. */
async function rimOf(pixels: Pixels): Promise<string | undefined> {
  const { width, height } = CROP
  const data = await imageOf(pixels).resize(CROP).ensureAlpha().raw().toBuffer()
  const starts = range(height).flatMap(row => [4 * row * width, 4 * ((row + 1) * width - 1)])
  const meanOf = (channel: number): number => meanBy(starts, start => data[start + channel]!)
  return meanOf(3) > OPAQUE / 2 ? colord({ r: meanOf(0), g: meanOf(1), b: meanOf(2) }).toHex() : undefined
}

/** What stands in for the deck's back where the picture itself is late, or not worth drawing */
export async function pressPlaceholder(
  _folder: string, path: string, focus?: Focus,
): Promise<Pick<Picture, 'placeholder' | 'rim'>> {
  const { width, avif } = PLACEHOLDER_SETTINGS
  const pixels = await readPixels(path, focus)
  const encoded = await imageOf(pixels).resize({ width, withoutEnlargement: true }).avif(avif).toBuffer()
  return { placeholder: `data:image/avif;base64,${encoded.toString('base64')}`, rim: await rimOf(pixels) }
}

// What the page, the printed deck and the editor agree on about a card's face.
import type { Box, Size } from './paper.ts'

export const CARD_ASPECT = 5 / 8

export const FITS = ['auto', 'fill', 'whole'] as const
export type Fit = typeof FITS[number]

/** In percent, as CSS's `object-position` */
export type Focus = [x: number, y: number]
export const CENTRE: Focus = [50, 50]

/** Art is `cropped` to the card, lies `whole` on its paper, or is `framed` above the title. */
export type FaceLayout = 'cropped' | 'whole' | 'framed'

export function layoutOf(aspect: number, fit: Fit = 'auto'): FaceLayout {
  if (fit === 'fill') return 'cropped'
  if (Math.abs(aspect - CARD_ASPECT) > 0.125) return 'framed'
  return fit === 'whole' ? 'whole' : 'cropped'
}

/** The part of a picture that fills a shape, in the picture's own units */
export function cropOf(picture: Size, [x, y]: Focus = CENTRE, shape: number = CARD_ASPECT): Box {
  const width = Math.min(picture.width, picture.height * shape)
  const height = width / shape
  return { width, height, left: (picture.width - width) * x / 100, top: (picture.height - height) * y / 100 }
}

/** Of a face that is set from its title, in degrees */
export const hueOf = (slug: string): number =>
  [...slug].reduce((sum, letter) => (sum * 137 + (letter.codePointAt(0) ?? 0)) % 360, 0)

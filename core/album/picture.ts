import { CARD_ASPECT } from './face.ts'
import type { Picture } from './pressed.ts'

/** For an image's `sizes`: this many times the width of the card in play, as the page's CSS works it out */
const timesCardWidth = (times: string): string =>
  `(max-aspect-ratio: 115/100) calc(${times} * min(100vw - 108px, 59vh - 124px)), calc(${times} * min(52vh, 688px))`

export const TABLE_SIZES = timesCardWidth('1')

/** A back is cropped to the card, so a square one is drawn wider than the card is. */
export const backSizesOf = ({ aspect }: Picture): string => timesCardWidth(Math.max(1, aspect / CARD_ASPECT).toFixed(2))

export const hasAvif = ({ sizes }: Picture): boolean => sizes.some(({ avif }) => avif)

/** For an image's `srcset`. With AVIF, a size that has none keeps its WebP. */
export const sourceSetOf = ({ sizes }: Picture, baseUrl: string, format: 'webp' | 'avif'): string =>
  sizes.map(({ file, avif, width }) => `${baseUrl}${(format === 'avif' && avif) || file} ${width}w`).join(', ')

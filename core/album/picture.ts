import type { Picture } from './pressed.ts'

/** The width of the card in play, as the page's CSS works it out, for an image's `sizes` */
export const TABLE_SIZES = '(max-aspect-ratio: 115/100) min(100vw - 108px, 59vh - 124px), min(52vh, 688px)'

export const hasAvif = ({ sizes }: Picture): boolean => sizes.some(({ avif }) => avif)

/** For an image's `srcset`. With AVIF, a size that has none keeps its WebP. */
export const sourceSetOf = ({ sizes }: Picture, baseUrl: string, format: 'webp' | 'avif'): string =>
  sizes.map(({ file, avif, width }) => `${baseUrl}${(format === 'avif' && avif) || file} ${width}w`).join(', ')

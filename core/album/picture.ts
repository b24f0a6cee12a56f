import type { Picture } from './pressed.ts'

/** For an image's `sizes`: the width of the card in play, as the page's CSS works it out */
export const TABLE_SIZES
  = '(max-aspect-ratio: 115/100) calc(min(100vw - 108px, 59vh - 124px)), calc(min(52vh, 688px))'

/** Of every link preview's picture, in pixels */
export const LINK_PICTURE = { width: 1200, height: 630 }

/** Only its smallest size. It stands in while the sound needs the link. */
export function softCopyOf({ aspect, sizes }: Picture): Picture {
  const { width, file } = sizes[0]!
  return { aspect, sizes: [{ width, file }] }
}

export const hasAvif = ({ sizes }: Picture): boolean => sizes.some(({ avif }) => avif)

/** For an image's `srcset`. With AVIF, a size that has none keeps its WebP. */
export const sourceSetOf = ({ sizes }: Picture, baseUrl: string, format: 'webp' | 'avif'): string =>
  sizes.map(({ file, avif, width }) => `${baseUrl}${(format === 'avif' && avif) || file} ${width}w`).join(', ')

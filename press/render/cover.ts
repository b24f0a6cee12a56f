// The picture in a track's tags: the album's back, or else the card's face.
import { once } from 'lodash-es'
import { CENTRE } from '../../core/album/face.ts'
import { faultOf, Report } from '../system/problems.ts'
import { type AlbumSource, type CardSource, isVideo } from '../album/read/source.ts'
import type { AlbumPath } from '../album/read/folder.ts'
import { paletteOf } from '../album/palette.ts'
import type { Cover } from './tags.ts'

type Fitting = CardSource['face']

/** Sharp on any player's screen, and small enough to be in every track */
const LARGEST_SIDE = 1400
/** Some players cannot show a progressive JPEG. */
const JPEG = { quality: 88, progressive: false }

/** The libraries are loaded only for an album that has art. */
async function drawCover(art: AlbumPath, { fit, focus = CENTRE }: Fitting, background: string): Promise<Cover> {
  const { withArt } = await import('../media/art/still.ts')
  const { pixelsOf } = await import('../media/art/pixels.ts')
  const { cropPixels } = await import('../media/art/press.ts')
  return withArt({ path: art.path, isVideo: isVideo(art) }, async ({ image, width, height, isDrawing }) => {
    const isWhole = fit === 'whole'
    const ownSide = isWhole ? Math.max(width, height) : Math.min(width, height)
    const side = isDrawing ? LARGEST_SIDE : Math.min(ownSide, LARGEST_SIDE)
    const sized = image.resize(side, side, { fit: isWhole ? 'contain' : 'outside', background })
    const pixels = await pixelsOf(sized.flatten({ background }))
    return { bytes: await cropPixels(pixels, focus, 1).jpeg(JPEG).toBuffer(), side }
  })
}

/** Art that cannot be read gets a warning, since the sound does not depend on it. */
export function coversOf(album: AlbumSource, report: Report): (card: CardSource) => Promise<Cover | undefined> {
  const { theme, backFocus } = album.values
  // The theme's faults are for `check` to tell.
  const { stock } = paletteOf(theme, key => album.sourceOf('theme', key), new Report())

  async function tryCover(art: AlbumPath | undefined, fitting: Fitting): Promise<Cover | undefined> {
    if (!art) return undefined
    try {
      return await drawCover(art, fitting, stock)
    }
    catch (error) {
      const cause = faultOf(art.file, error)
      report.warn({ file: art.file }, { ...cause, message: `${cause.message} For now, it is not used as a cover.` })
      return undefined
    }
  }

  const albumCover = once(() => tryCover(album.back, { focus: backFocus as Fitting['focus'] }))
  return async card => await albumCover() ?? tryCover(card.front, card.face)
}

import { range } from 'lodash-es'
import type { Frame, Rational, Stream } from 'node-av/lib'
import type { Picture } from '../../../core/album/pressed.ts'
import { imageOf, type Pixels } from '../art/pixels.ts'
import { fitPixels, writeSizes } from '../art/press.ts'
import { VIDEO_SETTINGS } from '../settings.ts'
import { withFootage } from './cadence.ts'
import { conformingFilters } from './conform.ts'
import { FrameFilter } from './filter.ts'

/** Whole, and at the video's own size */
export function stillOf(stream: Stream, frame: Frame): Pixels {
  const toRgb = ['scale=flags=bicubic+accurate_rnd+full_chroma_int', 'format=rgb24']
  using filter = new FrameFilter(frame, [...conformingFilters(stream, frame, Infinity), ...toRgb])
  const still = filter.apply(frame)
  return { data: still.toBuffer(), info: { width: still.width, height: still.height, channels: 3 } }
}

/** The standard deviation of the green channel, which is near enough to brightness */
function contrastOf({ data }: Pixels): number {
  let sum = 0
  let squares = 0
  for (let index = 1; index < data.length; index += 3) {
    sum += data[index]!
    squares += data[index]! ** 2
  }
  const count = data.length / 3
  return Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2))
}

/** The earlier still, so that nothing jumps when the video starts, unless it is nearly blank beside the later. */
export function betterPoster(earlier: Pixels | undefined, later: Pixels): Pixels {
  return earlier && 2 * contrastOf(earlier) + 1 >= contrastOf(later) ? earlier : later
}

/** The frames that may become the poster, one a second */
export const posterTicks = ({ num, den }: Rational): number[] =>
  range(VIDEO_SETTINGS.posterSeconds + 1).map(second => second * Math.round(num / den))

/** The poster that the site shows, at the video's own size */
export const fullSizePoster = (path: string): Pixels => withFootage(path, ({ stream, rate, frames }) => {
  const ticks = posterTicks(rate)
  const candidates = frames.take(ticks.at(-1)! + 1).filter((_, tick) => ticks.includes(tick))
  return candidates.map(frame => stillOf(stream, frame)).reduce(betterPoster)
})

/** For the editor's crop tool */
export const pressWholePoster = async (folder: string, path: string): Promise<Picture> =>
  writeSizes(folder, await fitPixels(imageOf(fullSizePoster(path)), {}))

import type { Frame, Stream } from 'node-av/lib'
import type { Pixels } from '../art/press.ts'
import { PICTURE_SETTINGS } from '../settings.ts'
import { conformingFilters } from './conform.ts'
import { FrameFilter } from './filter.ts'

export function stillOf(stream: Stream, frame: Frame): Pixels {
  const filters = conformingFilters(stream, frame, PICTURE_SETTINGS.widths.at(-1)!)
  using filter = new FrameFilter(frame, [...filters, 'scale=flags=bicubic+accurate_rnd+full_chroma_int', 'format=rgb24'])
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

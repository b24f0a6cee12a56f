// Reads the edge of a picture.
import { range } from 'lodash-es'
import type { Pixels } from '../media/art/pixels.ts'

/** Of 255. An edge that varies less is one colour. */
const PLAIN_EDGE = 10
const OPAQUE = 255

/** A picture of a card may have round corners, so they are left out. */
const along = (length: number): number[] => range(33).map(step => Math.floor(length * (0.1 + step / 40)))

/** One channel's levels at spots all round the edge, from the lowest up */
function levelsOf({ data, info: { width, height, channels } }: Pixels, channel: number): number[] {
  const topAndBottom = along(width).flatMap(x => [x, (height - 1) * width + x])
  const leftAndRight = along(height).flatMap(y => [y * width, y * width + width - 1])
  return [...topAndBottom, ...leftAndRight].map(spot => data[spot * channels + channel]!).sort((a, b) => a - b)
}

export const hasOpaqueEdge = (pixels: Pixels): boolean => pixels.info.channels < 4 || levelsOf(pixels, 3)[0] === OPAQUE

/** Undefined unless the edge is plain */
export function edgeColour(pixels: Pixels): string | undefined {
  const channels = range(3).map(channel => levelsOf(pixels, channel))
  if (channels.some(levels => levels.at(-1)! - levels[0]! > PLAIN_EDGE)) return undefined
  return `rgb(${channels.map(levels => levels[Math.floor(levels.length / 2)])})`
}

// Draws one side of a card for paper. All of its art lies where no cut can reach it.
import { colord } from 'colord'
import sharp, { type OverlayOptions, type Sharp } from 'sharp'
import { encode } from 'uqr'
import { isFramed } from '../../core/album/face.ts'
import { type Pixels, withPicture } from '../art/press.ts'
import type { Palette } from '../theme/palette.ts'
import type { TitleFont } from './font.ts'
import { BLEED, type Box, DPI, fitted, inset, type Size } from './sizes.ts'
import { drawPlate } from './title-face.ts'

export interface Side {
  size: Size
  palette: Palette
  art?: { path: string, isVideo: boolean }
  /** A back has none. */
  face?: { slug: string, title: string, font: TitleFont, address?: string }
}

export interface Shortfall {
  has: Size
  needs: Size
}

/** A third of a millimetre, which a phone still reads. */
const MODULE_PIXELS = 4
const QUIET_MODULES = 4
/** Of 255. An edge that varies less is one colour, and is carried on to the cut. */
const PLAIN_EDGE = 10

async function withArt<T>({ path, isVideo }: NonNullable<Side['art']>, read: (image: Sharp, size: Size, isDrawing: boolean) => Promise<T>): Promise<T> {
  if (!isVideo) return withPicture(path, (image, { autoOrient, format }) => read(image, autoOrient, format === 'svg'))
  const { data, info } = (await import('../video/poster.ts')).fullSizePoster(path)
  return read(sharp(data, { raw: info }), info, false)
}

function edgeColour({ data, info: { width, height, channels } }: Pixels): string | undefined {
  // A picture of a card may have round corners, so they are left out.
  const along = (length: number): number[] => Array.from({ length: 33 }, (_, step) => Math.floor(length * (0.1 + step / 40)))
  const spots = [...along(width).flatMap(x => [x, (height - 1) * width + x]), ...along(height).flatMap(y => [y * width, y * width + width - 1])]
  const levels = [0, 1, 2].map(channel => spots.map(spot => data[spot * channels + channel]!).sort((a, b) => a - b))
  return levels.every(level => level.at(-1)! - level[0]! <= PLAIN_EDGE) ? `rgb(${levels.map(level => level[level.length >> 1])})` : undefined
}

function drawCode(address: string, { stock, ink }: Palette): { input: Buffer, size: number } {
  const { data, size } = encode(address, { ecc: 'M', border: QUIET_MODULES })
  const modules = data.flatMap((row, y) => row.flatMap((isDark, x) => isDark ? `M${x} ${y}h1v1h-1z` : [])).join('')
  // A reader needs dark on light, whatever the theme.
  const [paper, dark] = colord(stock).brightness() - colord(ink).brightness() > 0.6 ? [stock, ink] : ['#fff', '#000']
  const pixels = size * MODULE_PIXELS
  return {
    size: pixels,
    input: Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${pixels}" height="${pixels}" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges">
      <rect width="${size}" height="${size}" fill="${paper}"/><path d="${modules}" fill="${dark}"/></svg>`),
  }
}

/** Writes a PNG, and tells if its art had to be enlarged. */
export async function drawSide(path: string, { size, palette, art, face }: Side): Promise<Shortfall | undefined> {
  const safe = inset({ left: 0, top: 0, ...size }, 2 * BLEED)
  const code = face?.address ? drawCode(face.address, palette) : undefined
  const room: Box = { ...safe, height: safe.height - (code?.size ?? 0) }
  const layers: OverlayOptions[] = code ? [{ input: code.input, left: (size.width - code.size) >> 1, top: room.top + room.height }] : []
  let ground = palette.stock
  let shortfall = undefined as Shortfall | undefined

  if (face && !art) layers.push(...(await drawPlate(face, false, room, face.font, palette)).layers)
  if (art) {
    await withArt(art, async (image, has, isDrawing) => {
      const aspect = has.width / has.height
      const plate = face && isFramed(aspect) ? await drawPlate(face, true, room, face.font, palette) : undefined
      const { left, top, ...needs } = fitted(aspect, plate?.window ?? room)
      const pixels = await image.resize({ ...needs, fit: 'fill' }).flatten({ background: plate ? palette.ink : palette.stock }).raw().toBuffer({ resolveWithObject: true })
      const { width, height, channels } = pixels.info
      layers.push(...plate?.layers ?? [], { input: pixels.data, raw: { width, height, channels }, left, top })
      if (!plate) ground = edgeColour(pixels) ?? ground
      if (!isDrawing && has.width < needs.width) shortfall = { has: { width: has.width, height: has.height }, needs }
    })
  }
  await sharp({ create: { ...size, channels: 3, background: ground } }).composite(layers).removeAlpha().withDensity(DPI).png().toFile(path)
  return shortfall
}

// Draws one side of a card for paper. Unless it fills the card, its art lies where no cut can reach it.
import { colord } from 'colord'
import sharp, { type OverlayOptions, type Sharp } from 'sharp'
import { encode } from 'uqr'
import { CENTRE, cropOf, type Focus, layoutOf } from '../../core/album/face.ts'
import { cropPixels, type Pixels, pixelsOf, withPicture } from '../art/press.ts'
import type { CardSource } from '../read/album.ts'
import type { Palette } from '../theme/palette.ts'
import type { TitleFont } from './font.ts'
import { BLEED, type Box, DPI, fitted, inset, type Size } from '../../core/album/paper.ts'
import { drawCaption, drawPlate } from './title-face.ts'

export interface Side extends Partial<CardSource['face']> {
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

interface Laid {
  layers: OverlayOptions[]
  /** The colour that lies round them */
  ground?: string
  /** The size of the art, and the size at which it is printed */
  scale?: Shortfall
}

const layerOf = ({ data, info: { width, height, channels } }: Pixels, left: number, top: number): OverlayOptions =>
  ({ input: data, raw: { width, height, channels }, left, top })

/** It runs through the bleed. */
async function layCropped(image: Sharp, has: Size, focus: Focus, { size, palette }: Side): Promise<Laid> {
  const shape = size.width / size.height
  const cover = await pixelsOf(image.resize({ ...size, fit: 'outside' }).flatten({ background: palette.stock }))
  const pixels = await pixelsOf(cropPixels(cover, focus, shape).resize({ ...size, fit: 'fill' }))
  const enlargement = size.width / cropOf(has, focus, shape).width
  const needs = { width: Math.round(has.width * enlargement), height: Math.round(has.height * enlargement) }
  return { layers: [layerOf(pixels, 0, 0)], scale: { has, needs } }
}

async function layWhole(image: Sharp, has: Size, room: Box, { palette, face, fit }: Side): Promise<Laid> {
  const aspect = has.width / has.height
  const plate = face && layoutOf(aspect, fit) === 'framed' && await drawPlate(face, true, room, face.font, palette)
  const { left, top, ...needs } = fitted(aspect, plate ? plate.window : room)
  const background = plate ? palette.ink : palette.stock
  const pixels = await pixelsOf(image.resize({ ...needs, fit: 'fill' }).flatten({ background }))
  const layers = [...plate ? plate.layers : [], layerOf(pixels, left, top)]
  return { layers, ground: plate ? undefined : edgeColour(pixels), scale: { has, needs } }
}

async function layArt(side: Side, room: Box): Promise<Laid> {
  const { size, palette, art, face, fit, focus = CENTRE, caption } = side
  if (!art) return { layers: face ? (await drawPlate(face, false, room, face.font, palette)).layers : [] }
  return withArt(art, async (image, { width, height }, isDrawing) => {
    const has = { width, height }
    const laid = fit === 'fill' ? await layCropped(image, has, focus, side) : await layWhole(image, has, room, side)
    if (face && caption && layoutOf(width / height, fit) === 'cropped') {
      const pictured = fit === 'fill' ? { left: 0, top: 0, ...size } : fitted(width / height, room)
      laid.layers.push(...await drawCaption(face.title, face.font, pictured, room))
    }
    return { ...laid, scale: isDrawing ? undefined : laid.scale }
  })
}

/** Writes a PNG, and tells if its art had to be enlarged. */
export async function drawSide(path: string, side: Side): Promise<Shortfall | undefined> {
  const { size, palette, face } = side
  const safe = inset({ left: 0, top: 0, ...size }, 2 * BLEED)
  const code = face?.address ? drawCode(face.address, palette) : undefined
  const room: Box = { ...safe, height: safe.height - (code?.size ?? 0) }
  const { layers, ground = palette.stock, scale } = await layArt(side, room)
  if (code) layers.push({ input: code.input, left: (size.width - code.size) >> 1, top: room.top + room.height })
  await sharp({ create: { ...size, channels: 3, background: ground } })
    .composite(layers).removeAlpha().withDensity(DPI).png().toFile(path)
  return scale && scale.has.width < scale.needs.width ? scale : undefined
}

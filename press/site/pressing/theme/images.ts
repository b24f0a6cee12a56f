import sharp, { type OverlayOptions, type Raw, type Sharp } from 'sharp'
import { LINK_PICTURE } from '../../../../core/album/picture.ts'
import type { Palette } from '../../../album/palette.ts'

// Pictures of the album for other places than its own pages: link previews and icons.

/** A file's path, or its bytes */
type Source = string | Buffer

const CARD_HEIGHT = 520
const FAN = [
  { shift: -270, tilt: -9, scale: 0.86 },
  { shift: 270, tilt: 9, scale: 0.86 },
  { shift: 0, tilt: 0, scale: 1 },
]
/** With a palette, since a browser may fetch an icon while the first sound is on its way */
const ICON_PNG = { palette: true, effort: 1 }
/** With its rim, it stays inside the 80% that every launcher shows. */
const MEDALLION = 0.76

const svg = (width: number, height: number, body: string): Buffer =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`)

async function pixelsOf(image: Sharp): Promise<{ input: Buffer, raw: Raw }> {
  const { data, info: { width, height, channels } } = await image.raw().toBuffer({ resolveWithObject: true })
  return { input: data, raw: { width, height, channels } }
}

/** For an album with no art at all: a star, in the album's colours. */
export const emblem = ({ table, accent }: Palette): Buffer => svg(500, 800, `
  <rect width="500" height="800" fill="${table}"/>
  <g transform="translate(250 400)" stroke="${accent}" stroke-width="10" fill="none">
    <rect x="-225" y="-375" width="450" height="750" rx="14"/><circle r="185"/>
    <path d="M0-160Q14-14 110 0Q14 14 0 160Q-14 14-110 0Q-14-14 0-160" fill="${accent}" stroke="none"/>
  </g>`)

/** One card of the fan, with round corners, in its place on the table */
async function laidCard(picture: Source, place: typeof FAN[number], palette: Palette): Promise<OverlayOptions> {
  const size = Math.round(CARD_HEIGHT * place.scale)
  const flat = await pixelsOf(
    sharp(picture).resize(size, size, { fit: 'inside' }).flatten({ background: palette.stock }).ensureAlpha())
  const corners = svg(flat.raw.width, flat.raw.height, `<rect width="100%" height="100%" rx="${size * 0.03}"/>`)
  const rounded = await pixelsOf(sharp(flat.input, flat).composite([{ input: corners, blend: 'dest-in' }]))
  const card = await pixelsOf(sharp(rounded.input, rounded).rotate(place.tilt, { background: '#0000' }))
  const left = Math.round((LINK_PICTURE.width - card.raw.width) / 2 + place.shift)
  const top = Math.round((LINK_PICTURE.height - card.raw.height) / 2)
  return { ...card, left, top }
}

/** Up to three pictures fanned out on the table, with the first on top. */
export async function drawPreview(pictures: Source[], palette: Palette): Promise<Sharp> {
  const table = svg(LINK_PICTURE.width, LINK_PICTURE.height, `
    <radialGradient id="lamp" r="0.75">
      <stop stop-color="${palette.lamp}"/><stop offset="1" stop-color="${palette.table}"/>
    </radialGradient>
    <rect width="100%" height="100%" fill="url(#lamp)"/>`)
  const places = FAN.slice(-pictures.length)
  const layers = await Promise.all(places.map((place, layer) => laidCard(pictures.at(-1 - layer)!, place, palette)))
  return sharp(table).composite(layers).jpeg({ quality: 80 })
}

export function drawIcon(picture: Source, size: number, { stock }: Palette): Sharp {
  return sharp(picture).resize(size, size, { fit: 'cover' }).flatten({ background: stock }).png(ICON_PNG)
}

/** A launcher may cut away all but a circle in the middle, so the picture is set in a round mount. */
export function drawMaskableIcon(picture: Source, size: number, palette: Palette): Sharp {
  const radius = size * MEDALLION / 2
  const mount = svg(size, size, `
    <mask id="hole"><rect width="100%" height="100%" fill="#fff"/><circle cx="50%" cy="50%" r="${radius}"/></mask>
    <rect width="100%" height="100%" fill="${palette.table}" mask="url(#hole)"/>
    <circle cx="50%" cy="50%" r="${radius}" fill="none" stroke="${palette.accent}" stroke-width="${size / 64}"/>`)
  return drawIcon(picture, size, palette).composite([{ input: mount }])
}

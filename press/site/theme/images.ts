import sharp, { type Sharp } from 'sharp'
import { LINK_PICTURE } from '../../../core/album/picture.ts'
import type { Palette } from '../../album/palette.ts'

// Pictures of the album for other places than its own pages: link previews and icons.

const CARD_HEIGHT = 520
const FAN = [{ shift: -270, tilt: -9, scale: 0.86 }, { shift: 270, tilt: 9, scale: 0.86 }, { shift: 0, tilt: 0, scale: 1 }]
/** With a palette, since a browser may fetch an icon while the first sound is on its way */
const ICON_PNG = { palette: true, effort: 1 }
/** With its rim, it stays inside the 80% that every launcher shows. */
const MEDALLION = 0.76

const svg = (width: number, height: number, body: string): Buffer =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`)

/** For an album with no art at all: a star, in the album's colours. */
export const emblem = ({ table, accent }: Palette): Buffer => svg(500, 800, `<rect width="500" height="800" fill="${table}"/>
  <g transform="translate(250 400)" stroke="${accent}" stroke-width="10" fill="none">
    <rect x="-225" y="-375" width="450" height="750" rx="14"/><circle r="185"/>
    <path d="M0-160Q14-14 110 0Q14 14 0 160Q-14 14-110 0Q-14-14 0-160" fill="${accent}" stroke="none"/>
  </g>`)

async function laidCard(picture: string | Buffer, scale: number, tilt: number, { stock }: Palette): Promise<{ input: Buffer, width: number, height: number }> {
  const height = Math.round(CARD_HEIGHT * scale)
  const flat = await sharp(picture).resize(height, height, { fit: 'inside' }).flatten({ background: stock }).ensureAlpha().raw().toBuffer({ resolveWithObject: true })
  const corners = svg(flat.info.width, flat.info.height, `<rect width="100%" height="100%" rx="${height * 0.03}"/>`)
  const rounded = await sharp(flat.data, { raw: flat.info }).composite([{ input: corners, blend: 'dest-in' }]).png({ compressionLevel: 0 }).toBuffer()
  const { data, info } = await sharp(rounded).rotate(tilt, { background: '#0000' }).png({ compressionLevel: 0 }).toBuffer({ resolveWithObject: true })
  return { input: data, width: info.width, height: info.height }
}

/** Up to three pictures fanned out on the table, with the first on top. */
export async function drawPreview(pictures: (string | Buffer)[], palette: Palette): Promise<Sharp> {
  const { width, height } = LINK_PICTURE
  const table = svg(width, height, `<radialGradient id="lamp" r="0.75"><stop stop-color="${palette.lamp}"/><stop offset="1" stop-color="${palette.table}"/></radialGradient>
    <rect width="100%" height="100%" fill="url(#lamp)"/>`)
  const layers = await Promise.all(FAN.slice(-pictures.length).map(async ({ shift, tilt, scale }, layer) => {
    const card = await laidCard(pictures.at(-1 - layer)!, scale, tilt, palette)
    return { input: card.input, left: Math.round((width - card.width) / 2 + shift), top: Math.round((height - card.height) / 2) }
  }))
  return sharp(table).composite(layers).jpeg({ quality: 80 })
}

export function drawIcon(picture: string | Buffer, size: number, { stock }: Palette): Sharp {
  return sharp(picture).resize(size, size, { fit: 'cover' }).flatten({ background: stock }).png(ICON_PNG)
}

/** A launcher may cut away all but a circle in the middle, so the picture is set in a round mount. */
export function drawMaskableIcon(picture: string | Buffer, size: number, palette: Palette): Sharp {
  const radius = size * MEDALLION / 2
  const mount = svg(size, size, `<mask id="hole"><rect width="100%" height="100%" fill="#fff"/><circle cx="50%" cy="50%" r="${radius}"/></mask>
    <rect width="100%" height="100%" fill="${palette.table}" mask="url(#hole)"/>
    <circle cx="50%" cy="50%" r="${radius}" fill="none" stroke="${palette.accent}" stroke-width="${size / 64}"/>`)
  return drawIcon(picture, size, palette).composite([{ input: mount }])
}

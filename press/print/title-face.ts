// The face that components/card/CardFace.vue sets from a title. Lengths are in hundredths of the card's width, as there.
import { colord, extend, type Plugin } from 'colord'
import oklch from 'colord/plugins/oklch'
import { escape, range } from 'lodash-es'
import sharp, { type OverlayOptions } from 'sharp'
import { hueOf } from '../../core/album/face.ts'
import type { Palette } from '../theme/palette.ts'
import type { TitleFont } from './font.ts'
import { type Box, inset } from '../../core/album/paper.ts'

extend([oklch] as unknown as Plugin[])

export interface Plate {
  layers: OverlayOptions[]
  /** Above the title, where art is mounted */
  window: Box
}

const PLATE = 90
const BORDER = 0.5
const PADDING = 1.6
const LONG_TITLE = 28
const TALLEST_TITLE = 43
const RAYS = 48

const tint = (l: number, c: number, h: number): string => colord(`oklch(${l} ${c} ${h})`).toHex()

async function setTitle(title: string, font: TitleFont, ink: string, width: number, unit: number): Promise<{ input: Buffer, width: number, height: number, lines: number }> {
  // Each file must be named once before its letters can be found.
  for (const fontfile of font.files) await sharp({ text: { text: '.', fontfile } }).raw().toBuffer()
  for (let size = (title.length > LONG_TITLE ? 6.4 : 9) * unit; ; size *= 0.9) {
    const text = `<span foreground="${ink}" line_height="${Math.round(1.1 * size * 1024)}">${escape(title)}</span>`
    const { data, info } = await sharp({ text: { text, font: `${font.families}, ${size.toFixed(1)}px ${font.variations}`, width, align: 'centre', wrap: 'word-char', rgba: true } })
      .png({ compressionLevel: 0 }).toBuffer({ resolveWithObject: true })
    if (info.height <= TALLEST_TITLE * unit) return { input: data, width: info.width, height: info.height, lines: Math.ceil(info.height / (1.1 * size)) * 1.1 * size }
  }
}

function sunburst(slug: string, { left, top, width, height }: Box, accent: string, unit: number): string {
  const night = tint(0.3, 0.06, hueOf(slug))
  const glow = tint(0.8, 0.11, (hueOf(slug) + 40) % 360)
  const rays = range(RAYS).map(ray => `<path transform="rotate(${ray * 360 / RAYS})" d="M0 0L-0.5-120H1.9Z"/>`).join('')
  return `<svg x="${left}" y="${top}" width="${width}" height="${height}"><rect width="100%" height="100%" fill="${night}"/>
    <g transform="translate(${width / 2} ${height * 0.46}) scale(${unit})">
      <radialGradient id="dusk" gradientUnits="userSpaceOnUse" cx="0" cy="0" r="74">
        <stop offset="${24 / 74}" stop-color="${night}" stop-opacity="0"/><stop offset="1" stop-color="${night}"/></radialGradient>
      <g fill="${accent}">${rays}</g><circle r="200" fill="url(#dusk)"/><circle r="20" fill="${night}"/><circle r="17" fill="${glow}"/>
    </g></svg>`
}

/** A frame with the title at its foot, filling `box`. Its window holds a sun, unless art is to be mounted there. */
export async function drawPlate(card: { slug: string, title: string }, hasArt: boolean, box: Box, font: TitleFont, palette: Palette): Promise<Plate> {
  const unit = box.width / PLATE
  const inner = inset({ ...box, left: 0, top: 0 }, (BORDER + PADDING) * unit)
  const title = await setTitle(card.title, font, palette.ink, Math.round(inner.width - 6 * unit), unit)
  const window = { ...inner, height: inner.height - title.lines - 9 * unit }
  const frame = inset({ ...box, left: 0, top: 0 }, BORDER * unit / 2)
  const rectangle = ({ left, top, width, height }: Box, paint: string): string => `<rect x="${left}" y="${top}" width="${width}" height="${height}" ${paint}/>`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${box.width}" height="${box.height}">
    ${rectangle(frame, `rx="${1.6 * unit}" fill="none" stroke="${palette.ink}" stroke-width="${BORDER * unit}"`)}
    ${hasArt ? rectangle(window, `fill="${palette.ink}"`) : sunburst(card.slug, window, palette.accent, unit)}</svg>`
  const titleTop = box.top + window.top + window.height + 5 * unit + (title.lines - title.height) / 2
  return {
    window: { ...window, left: box.left + window.left, top: box.top + window.top },
    layers: [
      { input: Buffer.from(svg), left: box.left, top: box.top },
      { input: title.input, left: Math.round(box.left + (box.width - title.width) / 2), top: Math.round(titleTop) },
    ],
  }
}

/** The title in white at the foot of a picture, on a shade. Its letters stay inside `room`. */
export async function drawCaption(text: string, font: TitleFont, picture: Box, room: Box): Promise<OverlayOptions[]> {
  const unit = room.width / PLATE
  const title = await setTitle(text, font, '#fff', Math.round(Math.min(room.width, picture.width) - 8 * unit), unit)
  const foot = picture.top + picture.height
  const titleTop = Math.round(Math.min(room.top + room.height, foot) - 4 * unit - title.lines)
  const top = Math.max(picture.top, Math.round(titleTop - 24 * unit))
  const height = foot - top
  const stops = [[0, 0], [7 * unit / height, 0.12], [24 * unit / height, 0.6], [1, 0.76]]
    .map(([offset, opacity]) => `<stop offset="${offset}" stop-opacity="${opacity}"/>`)
  const shade = `<svg xmlns="http://www.w3.org/2000/svg" width="${picture.width}" height="${height}">
    <linearGradient id="shade" x2="0" y2="1">${stops.join('')}</linearGradient>
    <rect width="100%" height="100%" fill="url(#shade)"/></svg>`
  const left = Math.round(picture.left + (picture.width - title.width) / 2)
  return [
    { input: Buffer.from(shade), left: picture.left, top },
    { input: title.input, left, top: Math.round(titleTop + (title.lines - title.height) / 2) },
  ]
}

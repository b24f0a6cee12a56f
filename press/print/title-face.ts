// The face that components/card/CardFace.vue sets from a title.
// Lengths are in hundredths of the card's width, as there.
import { colord, extend, type Plugin } from 'colord'
import oklch from 'colord/plugins/oklch'
import { range } from 'lodash-es'
import type { OverlayOptions } from 'sharp'
import { hueOf } from '../../core/album/face.ts'
import type { Palette } from '../album/palette.ts'
import type { TitleFont } from './font.ts'
import { type Box, inset } from '../../core/album/paper.ts'
import { titleSizeOf } from './heading.ts'
import { type Block, setToFit } from './text.ts'

extend([oklch] as unknown as Plugin[])

export interface Plate {
  layers: OverlayOptions[]
  /** Above the title, where art is mounted */
  window: Box
}

const PLATE = 90
const BORDER = 0.5
const PADDING = 1.6
const LEADING = 1.1
const TALLEST_TITLE = 43
const RAYS = 48

const tint = (l: number, c: number, h: number): string => colord(`oklch(${l} ${c} ${h})`).toHex()

/** `lines` is the height of its whole lines, whatever their letters. */
async function setTitle(
  title: string, font: TitleFont, colour: string, width: number, unit: number,
): Promise<Block & { lines: number }> {
  const style = { font, colour, width, size: titleSizeOf(title, unit), leading: LEADING }
  const { size, ...block } = await setToFit(title, style, TALLEST_TITLE * unit)
  return { ...block, lines: Math.ceil(block.height / (LEADING * size)) * LEADING * size }
}

function rectangle({ left, top, width, height }: Box, paint: string): string {
  return `<rect x="${left}" y="${top}" width="${width}" height="${height}" ${paint}/>`
}

function sunburst(slug: string, { left, top, width, height }: Box, accent: string, unit: number): string {
  const night = tint(0.3, 0.06, hueOf(slug))
  const glow = tint(0.8, 0.11, (hueOf(slug) + 40) % 360)
  const rays = range(RAYS).map(ray => `<path transform="rotate(${ray * 360 / RAYS})" d="M0 0L-0.5-120H1.9Z"/>`)
  return `<svg x="${left}" y="${top}" width="${width}" height="${height}">
    <rect width="100%" height="100%" fill="${night}"/>
    <g transform="translate(${width / 2} ${height * 0.46}) scale(${unit})">
      <radialGradient id="dusk" gradientUnits="userSpaceOnUse" cx="0" cy="0" r="74">
        <stop offset="${24 / 74}" stop-color="${night}" stop-opacity="0"/>
        <stop offset="1" stop-color="${night}"/>
      </radialGradient>
      <g fill="${accent}">${rays.join('')}</g>
      <circle r="200" fill="url(#dusk)"/><circle r="20" fill="${night}"/><circle r="17" fill="${glow}"/>
    </g></svg>`
}

/** A frame with the title at its foot, filling `box`. Its window holds a sun, unless art is to be mounted there. */
export async function drawPlate(
  card: { slug: string, title: string }, hasArt: boolean, box: Box, font: TitleFont, palette: Palette,
): Promise<Plate> {
  const unit = box.width / PLATE
  const whole = { ...box, left: 0, top: 0 }
  const inner = inset(whole, (BORDER + PADDING) * unit)
  const title = await setTitle(card.title, font, palette.ink, Math.round(inner.width - 6 * unit), unit)
  const window = { ...inner, height: inner.height - title.lines - 9 * unit }
  const frame = inset(whole, BORDER * unit / 2)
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

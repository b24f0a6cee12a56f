// The layout that the credits card and the rear of the box share: a heading, some text, and the code at the foot.
import { colord } from 'colord'
import type { OverlayOptions } from 'sharp'
import { type Box, DPI } from '../../core/album/paper.ts'
import type { Palette } from '../album/palette.ts'
import { drawCode } from './code.ts'
import { shownAddressOf } from './credits.ts'
import type { TitleFont } from './font.ts'
import { type Heading, setHeading } from './heading.ts'
import { type Block, heightOf, layStack, setBalanced, type Stack, type TextStyle } from './text.ts'

export interface Label extends Heading {
  /** The site's */
  address?: string
  /** The copyright and the year */
  notice?: string
  font: TitleFont
  palette: Palette
}

export interface Frame {
  head: Stack
  foot: Stack
}

export const POINT = DPI / 72

const CODE_WIDTH = 0.8 * DPI
const SPACE = 8 * POINT

export function bodyStyleOf({ font, palette }: Label, room: Box, points: number): TextStyle {
  // Fraunces has sturdier shapes for small sizes.
  const variations = font.variations.replace(/opsz=\d+/, 'opsz=12')
  return { font: { ...font, variations }, colour: palette.ink, width: room.width, size: points * POINT, leading: 1.35 }
}

function drawRule(colour: string): Block {
  const width = Math.round(20 * POINT)
  const height = 3
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <rect width="100%" height="100%" fill="${colour}"/></svg>`
  return { input: Buffer.from(svg), width, height }
}

async function setFoot(label: Label, room: Box): Promise<Stack> {
  const { address, notice, palette } = label
  const setSmall = (text: string): Promise<Block> => setBalanced(text, bodyStyleOf(label, room, 6.5), 27 * POINT)
  const foot: Stack = address ? [drawCode(address, palette, CODE_WIDTH)] : []
  const shown = shownAddressOf(address)
  if (shown) foot.push(4 * POINT, await setSmall(shown))
  if (notice) foot.push(4 * POINT, await setSmall(notice))
  return foot
}

export async function frameOf(label: Label, room: Box): Promise<Frame> {
  const { font, palette } = label
  const heading = await setHeading(label, { font, colour: palette.ink, width: 0.92 * room.width })
  return { head: heading, foot: await setFoot(label, room) }
}

const dividerOf = ({ ink }: Palette): Stack => [SPACE, drawRule(colord(ink).alpha(0.5).toRgbString()), SPACE]

/** The height that a frame leaves for text */
export const roomForBody = ({ head, foot }: Frame, room: Box, palette: Palette): number =>
  room.height - heightOf([...head, ...dividerOf(palette), SPACE, ...foot])

export function layLabel(frame: Frame, body: Block | undefined, room: Box, palette: Palette): OverlayOptions[] {
  const { head, foot } = frame
  const centre = room.left + room.width / 2
  const text = body ? [...head, ...dividerOf(palette), body] : head
  const footTop = room.top + room.height - heightOf(foot)
  const spare = Math.max(0, footTop - SPACE - room.top - heightOf(text))
  return [...layStack(text, centre, room.top + spare / 2), ...layStack(foot, centre, footTop)]
}

// Draws the card with the credits and the site's code, and more cards if the credits need them.
import { colord, extend, type Plugin } from 'colord'
import mix from 'colord/plugins/mix'
import { BLEED, type Box, inset, type Size } from '../../core/album/paper.ts'
import type { Palette } from '../album/palette.ts'
import { flatPng } from './art.ts'
import { type CreditLine, halvesOf } from './credits.ts'
import { bodyStyleOf, type Frame, frameOf, type Label, layLabel, POINT, roomForBody } from './label.ts'
import { asMarkup, type Block, PANGO_UNITS, setBalanced, setMarkup, type TextStyle } from './text.ts'

extend([mix] as unknown as Plugin[])

/** The first `count` lines, as one block */
interface Setting {
  body?: Block
  count: number
}

/** In points. Smaller text is hard to read in print. */
const LEAST_SIZE = 6
const LARGER_SIZES = [9, 8, 7]
/** In letters. No card holds more. */
const LONGEST_LINE = 4000

/** Keeps a right-to-left name from reordering its neighbours. */
const isolated = (text: string): string => `\u2068${asMarkup(text)}\u2069`

function markupOf({ role, names, pieces }: CreditLine, { ink, stock }: Palette): string {
  const faded = colord(ink).mix(stock, 0.3).toHex()
  const quiet = (markup: string): string => `<span foreground="${faded}">${markup}</span>`
  const before = role ? `${quiet(isolated(role))}\u2002` : ''
  const after = pieces.length ? ` ${quiet(`(${pieces.map(isolated).join(', ')})`)}` : ''
  return before + names.map(isolated).join(', ') + after
}

/** A little space parts the credits, so that one which wraps still reads as one. */
const paragraphBreakOf = ({ size }: TextStyle): string =>
  `\n<span size="30%" line_height="${Math.round(0.3 * size * PANGO_UNITS)}">\u00A0\n</span>`

/** Sets as many of the first lines as `height` holds. */
async function setSome(lines: string[], style: TextStyle, height: number): Promise<Setting> {
  let body: Block | undefined
  for (const [count, line] of lines.entries()) {
    if (line.length > LONGEST_LINE) return { body, count }
    const longer = await setMarkup(lines.slice(0, count + 1).join(paragraphBreakOf(style)), style)
    if (longer.height > height) return { body, count }
    body = longer
  }
  return { body, count: lines.length }
}

/** At the largest size at which all of the lines fit, or else as many as the smallest allows */
async function setLargest(lines: string[], label: Label, room: Box, frame: Frame): Promise<Setting> {
  const height = roomForBody(frame, room, label.palette)
  for (const points of LARGER_SIZES) {
    const style = bodyStyleOf(label, room, points)
    const leastHeight = (lines.length - 1) * style.size * style.leading
    if (leastHeight > height) continue
    const setting = await setSome(lines, style, height)
    if (setting.count === lines.length) return setting
  }
  return setSome(lines, bodyStyleOf(label, room, LEAST_SIZE), height)
}

/** Gives each card's face as PNG. */
export async function drawCredits(label: Label, credits: CreditLine[], size: Size): Promise<Buffer[]> {
  const { title, palette } = label
  const room = inset({ left: 0, top: 0, ...size }, 2 * BLEED + 4 * POINT)
  const linesOf = (some: CreditLine[]): string[] => some.map(credit => markupOf(credit, palette))
  const drawCard = (frame: Frame, body?: Block): Promise<Buffer> =>
    flatPng(size, palette.stock, layLabel(frame, body, room, palette)).toBuffer()

  const frame = await frameOf(label, room)
  const first = await setLargest(linesOf(credits), label, room, frame)
  const faces = [await drawCard(frame, first.body)]

  const further = { head: [await setBalanced(title, bodyStyleOf(label, room, 8), 22 * POINT)], foot: [] }
  const style = bodyStyleOf(label, room, LEAST_SIZE)
  const waiting = credits.slice(first.count)
  while (waiting.length) {
    const { body, count } = await setSome(linesOf(waiting), style, roomForBody(further, room, palette))
    waiting.splice(0, count)
    if (body) faces.push(await drawCard(further, body))
    else waiting.unshift(...halvesOf(waiting.shift()!))
  }
  return faces
}

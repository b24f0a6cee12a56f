// Sets centred text with Pango. Lengths are in pixels.
import { escape, sumBy } from 'lodash-es'
import sharp, { type OverlayOptions } from 'sharp'
import type { Size } from '../../core/album/paper.ts'
import { findMissingLetters, isBlankText } from '../media/art/letters.ts'
import type { TitleFont } from './font.ts'

/** A picture to lay on a card. Text is cut to its ink. */
export interface Block extends Size {
  input: Buffer
}

export interface TextStyle {
  font: TitleFont
  colour: string
  size: number
  /** Of the column */
  width: number
  /** The distance between lines, as a multiple of the size */
  leading: number
  wrap?: 'word' | 'word-char'
}

export const PANGO_UNITS = 1024
const SHRINK = 0.9
const BALANCING_STEPS = 4
const BLANK: Block = {
  input: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'), width: 1, height: 1,
}

/** These show nothing, but the renderer draws a box for one that no font has. */
const INVISIBLE_LETTER = /(?![\p{Cf}\p{Mn}])\p{Default_Ignorable_Code_Point}/gu

/** A Mac parts accents from their letters, and more fonts have them joined. */
export const asMarkup = (text: string): string => escape(text.normalize().replace(INVISIBLE_LETTER, ''))

const namedFiles = new Set<string>()

/** Each file must be named once before its letters can be found. */
async function loadFont({ files }: TitleFont): Promise<void> {
  for (const fontfile of files.filter(file => !namedFiles.has(file))) {
    await sharp({ text: { text: '.', fontfile } }).raw().toBuffer()
    namedFiles.add(fontfile)
  }
}

export async function missingLettersIn(text: string, font: TitleFont): Promise<string[]> {
  await loadFont(font)
  return findMissingLetters(text)
}

export async function setMarkup(markup: string, style: TextStyle): Promise<Block> {
  const { font, colour, size, width, leading, wrap = 'word-char' } = style
  await loadFont(font)
  const lineHeight = Math.round(leading * size * PANGO_UNITS)
  const text = `<span foreground="${colour}" line_height="${lineHeight}">${markup}</span>`
  const description = `${font.families}, ${size.toFixed(1)}px ${font.variations}`
  const options = { text, font: description, width: Math.round(width), align: 'centre', wrap, rgba: true } as const
  try {
    const image = sharp({ text: options }).png({ compressionLevel: 0 })
    const { data, info } = await image.toBuffer({ resolveWithObject: true })
    return { input: data, width: info.width, height: info.height }
  }
  catch (error) {
    if (isBlankText(error)) return BLANK
    throw error
  }
}

/** Makes the letters smaller until the text is no taller than `height`. */
export async function setToFit(text: string, style: TextStyle, height: number): Promise<Block & { size: number }> {
  for (let size = style.size; ; size *= SHRINK) {
    const block = await setMarkup(asMarkup(text), { ...style, size })
    if (block.height <= height) return { ...block, size }
  }
}

/** As `setToFit`, with lines of about one length, as CSS's `text-wrap: balance` gives */
export async function setBalanced(text: string, style: TextStyle, height: number): Promise<Block> {
  const { size, ...full } = await setToFit(text, style, height)
  const line = size * style.leading
  if (full.height < 1.2 * line) return full
  const tallest = Math.min(height, full.height + line / 2)
  let best = full
  let width = style.width
  for (let step = 0; step < BALANCING_STEPS; step++) {
    const narrower = width - style.width / 4 / 2 ** step
    const block = await setMarkup(asMarkup(text), { ...style, size, width: narrower, wrap: 'word' })
    if (block.height > tallest || block.width > full.width) continue
    best = block
    width = narrower
  }
  return best
}

/** A number stands for a space of that height. */
export type Stack = (Block | number)[]

export const heightOf = (stack: Stack): number => sumBy(stack, item => typeof item === 'number' ? item : item.height)

/** One under another, each centred on `centre` */
export function layStack(stack: Stack, centre: number, top: number): OverlayOptions[] {
  return stack.flatMap((item, index) => {
    if (typeof item === 'number') return []
    const above = heightOf(stack.slice(0, index))
    return { input: item.input, left: Math.round(centre - item.width / 2), top: Math.round(top + above) }
  })
}

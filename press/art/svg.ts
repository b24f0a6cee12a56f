import { truncate } from 'lodash-es'
import sharp, { type Sharp } from 'sharp'
import { InputError } from '../problems.ts'
import { decodeText } from '../read/text.ts'

const LINKED_IMAGE = /<(?:\w+:)?image\b[^<>]*?\bhref\s*=\s*["'](?!\s*data:|#)([^"']+)/
const ROOT_TAG = /<svg\s[^<>]*>/
const VIEW_BOX = /\sviewBox\s*=\s*["']([^"']*)/
const SIZE = /\s(?:width|height)\s*=\s*(?:"[^"]*"|'[^']*')/g
const NOMINAL_SIZE = 1000

/** Markup starts with <, after any byte-order mark and spaces, in UTF-8 or UTF-16. */
export const isMarkup = (bytes: Buffer): boolean => /^[\xEF\xBB\xBF\xFE\xFF\0\s]*</.test(bytes.toString('latin1', 0, 256))

/** The renderer rounds a size to whole pixels, and finds none in a drawing less than a unit wide. */
function sizeByViewBox(tag: string): string {
  const [, , width = 0, height = 0] = VIEW_BOX.exec(tag)?.[1]!.trim().split(/[\s,]+/).map(Number) ?? []
  const sized = tag.match(SIZE)?.filter(size => !size.includes('%')).length === 2
  if (sized || !(width > 0 && height > 0)) return tag
  const scaled = (side: number): number => Math.max(1, side / Math.max(width, height) * NOMINAL_SIZE)
  return tag.replace(SIZE, '').replace('<svg', `<svg width="${scaled(width)}" height="${scaled(height)}"`)
}

export function openSvg(bytes: Buffer): Sharp {
  const { text } = decodeText(bytes)
  const linked = LINKED_IMAGE.exec(text.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1]
  if (linked) throw new InputError(`The SVG links to the image "${truncate(linked, { length: 80 })}", which would be left out. Embed it, or export the SVG as PNG.`)

  const source = text.trimStart().replace(/^<\?xml[^>]*>/, '').replace(ROOT_TAG, sizeByViewBox)
  // An embedded photograph passes the parser's own limit, which is kept only where entities could blow up.
  return sharp(Buffer.from(source), { limitInputPixels: false, unlimited: !text.includes('<!ENTITY') })
}

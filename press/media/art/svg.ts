import { truncate } from 'lodash-es'
import sharp from 'sharp'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { decodeText } from '../../system/text.ts'
import { headerOf, type Opened } from './bitmap.ts'
import { addressOf, replaceEmbedded } from './embedded.ts'
import { nameLetters } from './letter-names.ts'
import { findMissingLetters } from './letters.ts'
import { asPlainBitmap } from './redraw.ts'
import { withoutComments } from './undrawn.ts'

const LINKED_IMAGE = /<(?:\w+:)?image\b[^<>]*?\bhref\s*=\s*["'](?!\s*data:|#)([^"']+)/
const ROOT_TAG = /<svg\s[^<>]*>/
const VIEW_BOX = /\sviewBox\s*=\s*["']([^"']*)/
const SIZE = /\s(?:width|height)\s*=\s*(?:"[^"]*"|'[^']*')/g
const TEXT_TAG = /<(?:\w+:)?text\b/
/** Inkscape breaks an embedded photo into lines with these. */
const CODED_LINE_BREAK = /&#(?:1[03]|x0?[ad]);/gi
const NOMINAL_SIZE = 1000

/** The renderer rounds a size to whole pixels, and finds none in a drawing less than a unit wide. */
function sizeByViewBox(tag: string): string {
  const [, , width = 0, height = 0] = VIEW_BOX.exec(tag)?.[1]!.trim().split(/[\s,]+/).map(Number) ?? []
  const sized = tag.match(SIZE)?.filter(size => !size.includes('%')).length === 2
  if (sized || !(width > 0 && height > 0)) return tag
  const scaled = (side: number): number => Math.max(1, side / Math.max(width, height) * NOMINAL_SIZE)
  return tag.replace(SIZE, '').replace('<svg', `<svg width="${scaled(width)}" height="${scaled(height)}"`)
}

async function refuseMissingLetters(svg: string): Promise<void> {
  if (!TEXT_TAG.test(svg)) return
  const { drawnTextOf } = await import('./file/svg.ts')
  const missing = await findMissingLetters(drawnTextOf(svg))
  if (!missing.length) return
  const message = `No font on this computer has ${nameLetters(missing)} in the SVG's text, `
    + 'so a box would be drawn instead. Turn the text into outlines, or export the SVG as PNG.'
  throw new InputError(fault('missing-letters', { letters: missing }, message))
}

function refuseLinkedImage(svg: string): void {
  const linked = LINKED_IMAGE.exec(withoutComments(svg))?.[1]
  if (!linked) return
  const message = `The SVG links to the image "${truncate(linked, { length: 80 })}", which would be left out. `
    + 'Embed it, or export the SVG as PNG.'
  throw new InputError(fault('undrawn-art', { element: 'image' }, message))
}

/** The renderer passes over a photo's colour space and its turn, and leaves some formats out. */
async function plainAddressOf(address: string): Promise<string> {
  const plain = await asPlainBitmap(Buffer.from(address.slice(address.indexOf(',') + 1), 'base64'))
  return plain ? addressOf(plain) : address
}

export async function openSvg(bytes: Buffer): Promise<Opened> {
  const { text } = decodeText(bytes)
  refuseLinkedImage(text)
  await refuseMissingLetters(text)

  const sized = text.trimStart().replace(/^<\?xml[^>]*>/, '').replace(ROOT_TAG, sizeByViewBox)
  const source = await replaceEmbedded(sized.replace(CODED_LINE_BREAK, '\n'), plainAddressOf)
  // An embedded photograph passes the parser's own limit, which is kept only where entities could blow up.
  const image = sharp(Buffer.from(source), { limitInputPixels: false, unlimited: !text.includes('<!ENTITY') })
  return { image, metadata: await headerOf(image) }
}

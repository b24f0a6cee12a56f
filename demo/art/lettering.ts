import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { create, type Font } from 'fontkit'
import { fill, type Art } from './kit/svg.ts'

const FONT_FILE = createRequire(import.meta.url).resolve('@fontsource/fraunces/files/fraunces-latin-600-normal.woff')
const TRACKING_EM = 0.06

let fraunces: Font | undefined

/** One line as outlines, with its capitals centred on `x`, `y`. It shrinks to fit `maxWidth`. */
export function lettering(text: string, x: number, y: number, size: number, maxWidth: number, colour: string): Art {
  const font = fraunces ??= create(readFileSync(FONT_FILE)) as Font
  const { glyphs, positions } = font.layout(text)
  const tracking = font.unitsPerEm * TRACKING_EM
  let pen = 0
  const starts = positions.map(({ xAdvance }) => {
    const start = pen
    pen += xAdvance + tracking
    return start
  })
  const width = pen - tracking
  const scale = Math.min(size / font.unitsPerEm, maxWidth / width)
  const outlines = glyphs.map((glyph, index) =>
    glyph.path.transform(scale, 0, 0, -scale, x + (starts[index]! - width / 2) * scale, y + font.capHeight * scale / 2)
      .toSVG())
  return fill(outlines.join(''), colour)
}

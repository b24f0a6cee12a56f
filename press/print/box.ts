// The tuck box's template, as a PDF of one page. Lengths are in pixels.
import type { Box, Size } from '../../core/album/paper.ts'
import type { Palette } from '../album/palette.ts'
import type { Net } from './box-net.ts'
import type { Panels } from './box-panels.ts'
import { INK_MARGIN, LARGE_PAPERS, MARGIN, MM, type Paper, type PaperName, PAPERS } from './papers.ts'
import { type Pdf, type PdfOptions, writePdf } from './pdf.ts'

const BLEED = MARGIN - INK_MARGIN
const NOTE_SIZE = 2.3 * MM
const NOTES = ['Print at actual size, on card.', 'Cut the solid lines. Score and fold the dashed ones.']

/** The band's own paper if the box fits on it, either way round, or else a larger one. A box is never scaled. */
export function paperFor(net: Size, name: PaperName): Paper {
  const width = net.width + 2 * MARGIN
  const height = net.height + 2 * MARGIN
  const turned = (paper: Paper): Paper => ({ ...paper, width: paper.height, height: paper.width })
  const choices = [PAPERS[name], LARGE_PAPERS[name]].flatMap(paper => [paper, turned(paper)])
  const ownSize = { name: `${Math.ceil(width / MM)} × ${Math.ceil(height / MM)} mm`, width, height }
  return choices.find(paper => paper.width >= width && paper.height >= height) ?? ownSize
}

/** Calls `draw` with the origin in the middle of a panel. A tall panel is turned, so that text runs down it. */
function drawAlong(pdf: Pdf, { left, top, width, height }: Box, draw: (size: Size) => void): void {
  const isTall = height > width
  pdf.save().translate(left + width / 2, top + height / 2).rotate(isTall ? 90 : 0)
  draw(isTall ? { width: height, height: width } : { width, height })
  pdf.restore()
}

function drawArt(pdf: Pdf, net: Net, panels: Panels, { stock }: Palette): void {
  pdf.path(net.outline).lineWidth(2 * BLEED).lineJoin('round').fillAndStroke(stock, stock)
  pdf.save().path(net.outline).clip()
  for (const name of ['front', 'rear', 'lid'] as const) {
    const { left, top, width, height } = net[name]
    pdf.image(panels[name], left, top, { width, height })
  }
  for (const side of net.sides) {
    drawAlong(pdf, side, size => pdf.image(panels.spine, -size.width / 2, -size.height / 2, size))
  }
  pdf.restore()
}

function drawGuides(pdf: Pdf, net: Net, { ink }: Palette): void {
  pdf.path(`${net.outline} ${net.slits}`).lineWidth(0.2 * MM).stroke(ink)
  pdf.path(net.folds).lineWidth(0.1 * MM).dash(1.2 * MM, { space: 1.2 * MM }).stroke(ink).undash()
  pdf.fontSize(NOTE_SIZE).fillColor(ink)
  const oneLine = { lineBreak: false, baseline: 'middle' } as const
  for (const part of [net.tab, net.innerBottom]) {
    drawAlong(pdf, part, () => pdf.text('Glue', -pdf.widthOfString('Glue') / 2, 0, oneLine))
  }
  pdf.fillColor('black')
  for (const [index, note] of NOTES.entries()) {
    pdf.text(note, net.rear.left + 3 * MM, (1 + 1.4 * index) * NOTE_SIZE, oneLine)
  }
}

export async function writeBox(
  path: string, net: Net, panels: Panels, options: PdfOptions & { palette: Palette },
): Promise<void> {
  const { paper, palette } = options
  function drawPage(pdf: Pdf): void {
    pdf.translate((paper.width - net.width) / 2, (paper.height - net.height) / 2)
    drawArt(pdf, net, panels, palette)
    drawGuides(pdf, net, palette)
  }
  await writePdf(path, [drawPage], options)
}

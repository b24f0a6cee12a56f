// Cards on sheets, for printing at home. Lengths are in pixels.
import { chunk } from 'lodash-es'
import { BLEED, inset, type Size } from '../../core/album/paper.ts'
import { reverseOf, type Slot, slotsOf } from './imposition.ts'
import { INK_MARGIN, MM } from './papers.ts'
import { addRectangle, type DrawPage, type Pdf, type PdfOptions, writePdf } from './pdf.ts'

/** The paths of a card's two pictures */
export interface Sides {
  face: string
  back: string
}

interface SheetOptions extends PdfOptions {
  /** A card's, with its bleed */
  size: Size
}

const MARK_LENGTH = BLEED + 4 * MM
const TICK_LENGTH = 1.5 * MM
const HAIRLINE = 0.14 * MM

/** Carries each side of each card on beyond its corners. */
function addMarks(pdf: Pdf, slots: Slot[], length: number): Pdf {
  for (const { cut } of slots) {
    for (const across of [-1, 1]) {
      for (const down of [-1, 1]) {
        const x = across < 0 ? cut.left : cut.left + cut.width
        const y = down < 0 ? cut.top : cut.top + cut.height
        pdf.moveTo(x + across * length, y).lineTo(x, y).lineTo(x, y + down * length)
      }
    }
  }
  return pdf
}

/** Crop marks lie under the cards, and show round them. */
function drawCropMarks(pdf: Pdf, slots: Slot[], paper: Size): void {
  pdf.save()
  addRectangle(pdf, inset({ left: 0, top: 0, ...paper }, INK_MARGIN)).clip()
  addMarks(pdf, slots, MARK_LENGTH).lineWidth(HAIRLINE).stroke('black')
  pdf.restore()
}

/** A full sheet leaves some cuts no room for a crop mark. Ticks lie on the bleed, and show on dark art too. */
function drawTicks(pdf: Pdf, slots: Slot[], paper: Size): void {
  pdf.save()
  addRectangle(pdf, { left: 0, top: 0, ...paper })
  for (const { cut } of slots) addRectangle(pdf, inset(cut, HAIRLINE))
  pdf.clip('even-odd')
  addMarks(pdf, slots, TICK_LENGTH).lineWidth(3 * HAIRLINE).stroke('white')
  addMarks(pdf, slots, TICK_LENGTH).lineWidth(HAIRLINE).stroke('black')
  pdf.restore()
}

function drawCard(pdf: Pdf, picture: string, { cut, printed, turn }: Slot, { width, height }: Size): void {
  pdf.save()
  addRectangle(pdf, printed).clip()
  pdf.translate(cut.left + cut.width / 2, cut.top + cut.height / 2).rotate(turn)
  pdf.image(picture, -width / 2, -height / 2, { width, height })
  pdf.restore()
}

/** Each sheet of faces is followed by its backs, placed for a turn on the long edge. */
export async function writeSheets(path: string, cards: Sides[], options: SheetOptions): Promise<void> {
  const { size, paper } = options
  const pageOf = (sheet: Sides[], side: keyof Sides): DrawPage => (pdf) => {
    const used = slotsOf(size, paper, sheet.length).map(slot => side === 'face' ? slot : reverseOf(slot, paper))
    drawCropMarks(pdf, used, paper)
    for (const [index, card] of sheet.entries()) drawCard(pdf, card[side], used[index]!, size)
    // A printer shifts the second side a little, which would leave its ticks on the cards.
    if (side === 'face') drawTicks(pdf, used, paper)
  }
  const sheets = chunk(cards, slotsOf(size, paper).length)
  const pages = sheets.flatMap(sheet => [pageOf(sheet, 'face'), pageOf(sheet, 'back')])
  await writePdf(path, pages, options)
}

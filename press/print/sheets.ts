// The PDF for printing at home. Lengths are in points.
import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { setImmediate } from 'node:timers/promises'
import { chunk, range } from 'lodash-es'
import PDFDocument from 'pdfkit'
import { BLEED, DPI, type Size } from '../../core/album/paper.ts'

const A4: Size = { width: 595.28, height: 841.89 }
/** What both A4 and US Letter have room for, within a printer's margins */
const PRINTABLE: Size = { width: 544, height: 724 }
const MARK = { gap: 2, length: 10, weight: 0.4 }

const toPoints = (pixels: number): number => pixels * 72 / DPI

/** Each sheet of faces is followed by its backs, mirrored for a turn on the long edge. */
export async function writeSheets(path: string, cards: { face: string, back: string }[], size: Size, title: string): Promise<void> {
  const width = toPoints(size.width)
  const height = toPoints(size.height)
  const bleed = toPoints(BLEED)
  const columns = Math.floor(PRINTABLE.width / width)
  const rows = Math.floor(PRINTABLE.height / height)
  const left = (A4.width - columns * width) / 2
  const top = (A4.height - rows * height) / 2
  const pdf = new PDFDocument({ autoFirstPage: false, info: { Title: title, Creator: 'Shuffledeck' } })
  // PDFKit has no option for these, and writes them if it finds them.
  const { _root: catalog } = pdf as unknown as { _root: { data: Record<string, unknown> } }
  catalog.data.ViewerPreferences = pdf.ref({ PrintScaling: 'None', Duplex: 'DuplexFlipLongEdge' })
  const written = pipeline(pdf, createWriteStream(path))

  function markCuts(): void {
    const cuts = (start: number, count: number, step: number): number[] => range(count).flatMap(index => [start + index * step + bleed, start + (index + 1) * step - bleed])
    for (const x of cuts(left, columns, width)) {
      for (const y of [top - MARK.gap - MARK.length, A4.height - top + MARK.gap]) pdf.moveTo(x, y).lineTo(x, y + MARK.length)
    }
    for (const y of cuts(top, rows, height)) {
      for (const x of [left - MARK.gap - MARK.length, A4.width - left + MARK.gap]) pdf.moveTo(x, y).lineTo(x + MARK.length, y)
    }
    pdf.lineWidth(MARK.weight).stroke('black')
  }

  for (const sheet of chunk(cards, columns * rows)) {
    for (const side of ['face', 'back'] as const) {
      pdf.addPage({ size: 'A4' })
      sheet.forEach((card, index) => {
        const column = side === 'face' ? index % columns : columns - 1 - index % columns
        pdf.image(card[side], left + column * width, top + Math.floor(index / columns) * height, { width, height })
      })
      markCuts()
    }
    // Lets the sheet flow out to the disk.
    await Promise.race([setImmediate(), written])
  }
  pdf.end()
  await written
}

import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { setImmediate } from 'node:timers/promises'
import PDFDocument from 'pdfkit'
import { type Box, DPI, type Size } from '../../core/album/paper.ts'

export type Pdf = PDFKit.PDFDocument

/** Draws in pixels. */
export type DrawPage = (pdf: Pdf) => void

export interface PdfOptions {
  title: string
  paper: Size
  signal?: AbortSignal
}

const POINTS_PER_PIXEL = 72 / DPI

export const addRectangle = (pdf: Pdf, { left, top, width, height }: Box): Pdf => pdf.rect(left, top, width, height)

/** Asks to be printed at actual size, and on both sides if it has several pages. */
export async function writePdf(path: string, pages: DrawPage[], { title, paper, signal }: PdfOptions): Promise<void> {
  const pdf = new PDFDocument({ autoFirstPage: false, info: { Title: title, Creator: 'Shuffledeck' } })
  // PDFKit has no option for these, and writes them if it finds them.
  const { _root: catalog } = pdf as unknown as { _root: { data: Record<string, unknown> } }
  const Duplex = pages.length > 1 ? 'DuplexFlipLongEdge' : 'Simplex'
  catalog.data.ViewerPreferences = pdf.ref({ PrintScaling: 'None', Duplex })
  const written = pipeline(pdf, createWriteStream(path))
  for (const draw of pages) {
    if (signal?.aborted) break
    pdf.addPage({ size: [paper.width * POINTS_PER_PIXEL, paper.height * POINTS_PER_PIXEL] })
    draw(pdf.scale(POINTS_PER_PIXEL))
    // Lets the page flow out to the disk.
    await Promise.race([setImmediate(), written])
  }
  pdf.end()
  await written
  signal?.throwIfAborted()
}

// The sheets of a home printer. Lengths are in pixels, as the cards' are.
import { DPI, type Size } from '../../core/album/paper.ts'

export const MM = DPI / 25.4

export interface Paper extends Size {
  name: string
}

export const PAPERS = {
  a4: { name: 'A4', width: 210 * MM, height: 297 * MM },
  letter: { name: 'Letter', width: 8.5 * DPI, height: 11 * DPI },
}

export type PaperName = keyof typeof PAPERS

/** Of twice the size, as a copy shop has them */
export const LARGE_PAPERS: Record<PaperName, Paper> = {
  a4: { name: 'A3', width: 297 * MM, height: 420 * MM },
  letter: { name: 'Tabloid', width: 11 * DPI, height: 17 * DPI },
}

/** No cut lies nearer to a sheet's edge, since many printers cannot print there. */
export const MARGIN = DPI / 4
/** Bleed and crop marks go on as far as this, which most printers reach. */
export const INK_MARGIN = DPI / 6

// Reads the formats that have two figures and then the words on each row: MicroDVD, MPL2 and Audacity's labels.
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'
import { inOrder, readWords } from './line.ts'

export const LABEL = /^(\d+[.,]\d{6}) (\d+[.,]\d{6}) (.*)/gm
/** MicroDVD counts frames, and MPL2 tenths of a second. */
export const FRAMES = /^\{(\d+)\}\{(\d*)\}(.*)/gm
export const TENTHS = /^\[(\d+)\]\[(\d+)\](.*)/gm
const FRAME_RATE = /^\{[01]\}\{[01]\}([\d.]+)$/m

function readRows(text: string, row: RegExp, unit: Seconds, tidy: (words: string) => string): LyricLine[] {
  const lines = [...text.matchAll(row)].map(([, from, to, words]) => {
    const [at, until] = [from!, to!].map(figure => Number(figure.replace(',', '.')) * unit) as [Seconds, Seconds]
    return { ...readWords(tidy(words!)), at, until: until > at ? until : undefined }
  })
  return inOrder(lines.filter(({ text }) => text))
}

const withoutStyles = (words: string): string => words.replace(/\{[^{}]*\}/g, '').replaceAll('|', '\n')

export const readLabels = (text: string): LyricLine[] => readRows(text, LABEL, 1, words => words)

export const readMpl2 = (text: string): LyricLine[] => readRows(text, TENTHS, 0.1, withoutStyles)

/** Frames give no times unless the file states its rate. */
export function readMicroDvd(text: string): LyricLine[] {
  const rate = Number(FRAME_RATE.exec(text)?.[1])
  const lines = readRows(text.replace(FRAME_RATE, ''), FRAMES, 1 / (rate || 1), withoutStyles)
  return rate ? lines : lines.map(({ text }) => ({ text }))
}

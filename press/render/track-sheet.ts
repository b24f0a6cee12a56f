// The list of tracks that a distributor's form asks for, as CSV that a spreadsheet reads rightly.
import { twoDigits } from '../../core/time.ts'
import type { Seconds } from '../../core/units.ts'
import type { Levels } from '../media/loudness.ts'
import { creditsText, type Tags } from './tags.ts'

export const TRACK_SHEET = 'tracks.csv'

export interface Row extends Levels {
  file: string
  tags: Tags
  length: Seconds
}

const FORMULA = /^\s*[=+\-@＝＋－＠]/
/** Such as 007, 3/4, 4:33 or a barcode, which a spreadsheet would turn into another number, a date or a time */
const FIGURES = /^\d[\d\s.,:/%e-]*$/i
const PLAIN_NUMBER = /^[1-9]\d{0,10}$/

/** Quotes alone do not keep a cell as text. An apostrophe in front does. */
function text(value: string = ''): string {
  const isMisread = FORMULA.test(value) || (FIGURES.test(value) && !PLAIN_NUMBER.test(value))
  return value && `"${isMisread ? '\'' : ''}${value.replaceAll('"', '""')}"`
}

/** Rounded first, so that a level just under zero is not written as -0.0. */
const figure = (value: number | undefined, places: number): string =>
  value === undefined ? '' : Number(value.toFixed(places)).toFixed(places)

/** Always with the hours, since a spreadsheet takes 3:07 for three hours. */
function clockTime(length: Seconds): string {
  const seconds = Math.round(length)
  return `${Math.floor(seconds / 3600)}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`
}

const COLUMNS: Record<string, (row: Row) => string> = {
  'Track': ({ tags }) => figure(tags.track?.[0], 0),
  'Title': ({ tags }) => text(tags.title),
  'ISRC': ({ tags }) => text(tags.isrc),
  'Length': ({ length }) => clockTime(length),
  'Seconds': ({ length }) => figure(length, 3),
  'Loudness (LUFS)': ({ loudness }) => figure(loudness, 1),
  'True peak (dBTP)': ({ truePeak }) => figure(truePeak, 1),
  'File': ({ file }) => text(file),
  'Artist': ({ tags }) => text(tags.artist),
  'Album': ({ tags }) => text(tags.album),
  'Year': ({ tags }) => figure(tags.year, 0),
  'UPC': ({ tags }) => text(tags.upc),
  'Copyright': ({ tags }) => text(tags.copyright),
  'Credits': ({ tags }) => text(creditsText(tags.credits)),
}

export function trackSheet(rows: Row[]): string {
  const lines = [Object.keys(COLUMNS), ...rows.map(row => Object.values(COLUMNS).map(cellOf => cellOf(row)))]
  // Without the mark, Excel reads it in an old encoding.
  return `\uFEFF${lines.map(cells => `${cells.join(',')}\r\n`).join('')}`
}

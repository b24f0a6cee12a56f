import { twoDigits } from '../../core/time.ts'
import type { Rendering } from './plan.ts'
import type { Tags } from './tags.ts'

/** A cue sheet counts in the sectors of a CD. */
const SECTORS_A_SECOND = 75
/** A catalogue number is an EAN, which is a UPC with a zero in front. */
const CATALOG_DIGITS = 13
export const MOST_CUE_TRACKS = 99

/** The format has no way to escape a quote. */
const quoted = (text: string): string => `"${text.replaceAll('"', '\'').replace(/\s+/g, ' ')}"`

/** The nearest name to a file's own that a cue sheet can hold */
export const nameForCueSheet = (name: string): string => name.replaceAll('"', '\'').replace(/\p{Cc}/gu, ' ')

/** Each track starts on its downbeat, or the sector before it. The first starts with the file. */
export function cueSheet({ format, tracks }: Rendering, { title, artist, year, upc }: Tags, fileName: string): string {
  const timeOf = (frame: number): string => {
    const sectors = Math.floor(frame * SECTORS_A_SECOND / format.rate)
    const seconds = Math.floor(sectors / SECTORS_A_SECOND)
    return [Math.floor(seconds / 60), seconds % 60, sectors % SECTORS_A_SECOND].map(twoDigits).join(':')
  }
  const names = (title: string, indent: string): string[] =>
    [`${indent}TITLE ${quoted(title)}`, ...artist ? [`${indent}PERFORMER ${quoted(artist)}`] : []]
  const lines = [
    ...year ? [`REM DATE ${year}`] : [],
    ...upc ? [`CATALOG ${upc.padStart(CATALOG_DIGITS, '0')}`] : [],
    ...names(title, ''),
    `FILE "${fileName}" WAVE`,
    ...tracks.flatMap(({ source: { values }, start }, index) => [
      `  TRACK ${twoDigits(index + 1)} AUDIO`,
      ...names(values.title, '    '),
      ...values.isrc ? [`    ISRC ${values.isrc}`] : [],
      `    INDEX 01 ${timeOf(start)}`,
    ]),
  ]
  const text = `${lines.join('\r\n')}\r\n`
  // Without a mark, programs on Windows read it in an old encoding. Those elsewhere may choke on one.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text
}

// A card's lyrics as the page receives them. Times count from the start of the master, and so include the pickup.
import type { Seconds } from '../units.ts'

/** Where a card has several files, the earliest of these is taken. A file's format is told by its content. */
export const LYRICS_TYPES: readonly string[] = [
  'lrc', 'vtt', 'srt', 'txt', 'elrc', 'lrcx', 'sbv', 'ass', 'ssa', 'ttml', 'dfxp', 'itt', 'smi', 'sami', 'sub',
]

export interface LyricLine {
  /** Plain text. It has line breaks where several lines are sung at once. */
  text: string
  /** A line without it, such as a heading, is only read. */
  at?: Seconds
  /** Without it, the line lasts until the next. */
  until?: Seconds
  /** Where in the text each timed word begins, and when it is sung */
  words?: [index: number, at: Seconds][]
  startsVerse?: boolean
}

export interface Lyrics {
  /** Those with times are in the order in which they are sung. */
  lines: LyricLine[]
}

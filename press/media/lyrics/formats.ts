// Takes the sung words out of lyric and subtitle files. Each format is told by its content.
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'
import { fault } from '../../system/fault.ts'
import { InputError } from '../../system/problems.ts'
import { isCueTimes, readCues } from './cues.ts'
import { isLrc, isLrcHeader, readLrc } from './lrc.ts'
import { readSami, readTtml } from './paragraphs.ts'
import { FRAMES, LABEL, readLabels, readMicroDvd, readMpl2, TENTHS } from './rows.ts'
import { readSubStation } from './substation.ts'

/** That `import` looks at. Those from .rtf on cannot be read. They are let in so that they can be refused by name. */
export const LYRIC_TYPES = [
  'txt', 'text', 'md', 'lyrics', 'lrc', 'elrc', 'lrcx', 'srt', 'vtt', 'sbv', 'sub', 'ass', 'ssa', 'ttml', 'dfxp',
  'itt', 'smi', 'sami', 'rtf', 'doc', 'docx', 'odt', 'pages', 'pdf', 'gdoc', 'krc', 'qrc', 'scc', 'stl', 'cdg',
  'kar', 'cho', 'chordpro', 'html', 'htm',
]
const PLAIN_TYPES = ['txt', 'text', 'md', 'lyrics']
/** A rest this long starts a new verse. */
const VERSE_REST: Seconds = 4

interface Format {
  /** Its usual extension */
  type: string
  fits: (text: string) => boolean
  read: (text: string) => LyricLine[]
}

const has = (sign: RegExp) => (text: string): boolean => text.search(sign) >= 0
const startsWith = (row: RegExp) => (text: string): boolean => text.search(row) === 0

const FORMATS: Format[] = [
  { type: 'vtt', fits: startsWith(/WEBVTT/), read: readCues },
  { type: 'srt', fits: text => text.split('\n').some(isCueTimes), read: readCues },
  { type: 'lrc', fits: isLrc, read: readLrc },
  { type: 'ass', fits: has(/^Dialogue:[^,]*,\d+:\d\d:/im), read: readSubStation },
  { type: 'ttml', fits: has(/<(?:\w+:)?tt[\s>]/i), read: readTtml },
  { type: 'smi', fits: has(/<sami>/i), read: readSami },
  { type: 'txt', fits: has(LABEL), read: readLabels },
  { type: 'sub', fits: startsWith(FRAMES), read: readMicroDvd },
  { type: 'sub', fits: startsWith(TENTHS), read: readMpl2 },
]

export const tidyText = (written: string): string =>
  written.replace(/\r\n|[\r\u2028]/g, '\n').replace(/[^\P{Cc}\n]/gu, ' ').trim()

const formatOf = (text: string): Format | undefined => FORMATS.find(({ fits }) => fits(text))

/** The usual extension of a text that has times */
export function timedTypeOf(written: string): string | undefined {
  const text = tidyText(written)
  const format = formatOf(text)
  return format?.read(text).some(({ at }) => at !== undefined) ? format.type : undefined
}

/** True for subtitles that count a film's frames, and do not say how fast those go */
export const lacksFrameRate = (written: string): boolean =>
  formatOf(tidyText(written))?.read === readMicroDvd && !timedTypeOf(written)

function readUntimed(text: string, type: string): string[] {
  const lines = text.split('\n')
  if (PLAIN_TYPES.includes(type)) return lines
  if (type.includes('lrc')) return lines.filter(line => !isLrcHeader(line.trim()))
  if (!text) return []
  const message = 'Its format cannot be read. Save the lyrics as plain text, LRC, SRT or WebVTT.'
  throw new InputError(fault('unsupported-format', {}, message))
}

/** With the blank ones */
function readLines(written: string, type: string): LyricLine[] {
  const text = tidyText(written)
  return formatOf(text)?.read(text) ?? readUntimed(text, type).map(line => ({ text: line.trim() }))
}

/** @param type The file's extension. */
export function plainLyrics(written: string, type: string = 'txt'): string | undefined {
  const lines = readLines(written, type).filter(({ text, at }) => text || at === undefined)
  return lines.map(({ text }) => text).join('\n').replace(/\n{3,}/g, '\n\n').trim() || undefined
}

/** As the page shows them. Lines with one time, such as a line and its translation, become one. */
export function lyricLines(written: string, type: string = 'txt'): LyricLine[] {
  const lines: LyricLine[] = []
  let isAfterBlank = false
  for (const line of readLines(written, type)) {
    const last = lines.at(-1)
    const lastSung = lines.findLast(({ at }) => at !== undefined)
    if (!line.text) {
      // A blank line with a time ends the line before. One with none parts two verses.
      if (line.at === undefined) isAfterBlank = true
      else if (lastSung && line.at > lastSung.at!) lastSung.until ??= line.at
      continue
    }
    const isAfterRest = (line.at ?? 0) - (last?.until ?? Infinity) >= VERSE_REST
    if (line.at !== undefined && line.at === last?.at) last.text += `\n${line.text}`
    else lines.push(last && (isAfterBlank || isAfterRest) ? { ...line, startsVerse: true } : line)
    isAfterBlank = false
  }
  return lines
}

// Takes the sung words out of lyric and subtitle files. Each format is told by its content.
import type { LyricLine } from '../../core/album/lyrics.ts'
import type { Seconds } from '../../core/units.ts'
import { InputError } from '../problems.ts'
import { isCueTimes, isLrc, LRC_HEADER, readCues, readLrc, withoutEntities } from './timed.ts'

/** That `import` looks at. Those from .rtf on cannot be read. They are let in so that they can be refused by name. */
export const LYRIC_TYPES = [
  'txt', 'text', 'md', 'lyrics', 'lrc', 'elrc', 'lrcx', 'srt', 'vtt', 'sbv', 'sub', 'ass', 'ssa', 'ttml', 'dfxp',
  'itt', 'smi', 'sami', 'rtf', 'doc', 'docx', 'odt', 'pages', 'pdf', 'gdoc', 'krc', 'qrc', 'scc', 'stl', 'cdg',
  'kar', 'cho', 'chordpro', 'html', 'htm',
]
const PLAIN_TYPES = ['txt', 'text', 'md', 'lyrics']
const AUDACITY_LABEL = /^\d+[.,]\d{6} \d+[.,]\d{6} /gm
/** A rest this long starts a new verse. */
const VERSE_REST: Seconds = 4

function readSubStation(text: string): string[] {
  const fields = /\[Events\][^]*?^Format:(.*)/im.exec(text)?.[1]!.split(',').length ?? 10
  return [...text.matchAll(/^Dialogue:(.*)/gim)].map(([, line]) => line!.split(',').slice(fields - 1).join(',')
    .replace(/\{[^{}]*\}/g, '').replace(/\\n/gi, '\n').replaceAll('\\h', ' '))
}

/** TTML and SAMI have a paragraph for each line. */
function readParagraphs(text: string): string[] {
  const body = text.replace(/<!--[^]*?-->|<head[^]*<\/head>/gi, '').replace(/\s+/g, ' ')
  const paragraphs = body.split(/<(?:\w+:)?p\b[^<>]*>/i).slice(1)
  const withoutTags = (markup: string): string => markup.replace(/<br\s*\/?>/gi, '\n').replace(/<\/?[a-z][^<>]*>/gi, '')
  return paragraphs.map(withoutTags).map(withoutEntities).filter(line => line.trim())
}

const readMicroDvd = (text: string): string[] => text.split('\n')
  .filter(line => !/^\{[01]\}\{[01]\}[\d.]+$/.test(line))
  .map(line => line.replace(/\{[^{}]*\}|^\[\d+\]\[\d+\]/g, '').replaceAll('|', '\n'))

/** Those whose times are not kept */
const OTHER_FORMATS: [RegExp, (text: string) => string[]][] = [
  [/^Dialogue:[^,]*,\d+:\d\d:/im, readSubStation],
  [/<(?:\w+:)?tt[\s>]|<sami>/i, readParagraphs],
  [new RegExp(AUDACITY_LABEL.source), text => text.replace(AUDACITY_LABEL, '').split('\n')],
  [/^(?:\{\d+\}\{\d*\}|\[\d+\]\[\d+\])/, readMicroDvd],
]

export const tidyText = (written: string): string =>
  written.replace(/\r\n|[\r\u2028]/g, '\n').replace(/[^\P{Cc}\n]/gu, ' ').trim()

/** The usual extension of a text whose times are kept */
export function timedTypeOf(written: string): 'lrc' | 'srt' | 'vtt' | undefined {
  const text = tidyText(written)
  if (text.startsWith('WEBVTT')) return 'vtt'
  if (text.split('\n').some(isCueTimes)) return 'srt'
  return isLrc(text) ? 'lrc' : undefined
}

function readUntimed(text: string, type: string): string[] {
  const read = OTHER_FORMATS.find(([sign]) => sign.test(text))?.[1]
  if (read) return read(text).join('\n').replace(/ +/g, ' ').split('\n')
  const lines = text.split('\n')
  if (PLAIN_TYPES.includes(type)) return lines
  if (type.includes('lrc')) return lines.filter(line => !LRC_HEADER.test(line.trim()))
  if (!text) return []
  throw new InputError('Its format cannot be read. Save the lyrics as plain text, LRC, SRT or WebVTT.')
}

/** With the blank ones */
function readLines(written: string, type: string): LyricLine[] {
  const text = tidyText(written)
  const timedType = timedTypeOf(text)
  if (!timedType) return readUntimed(text, type).map(line => ({ text: line.trim() }))
  return timedType === 'lrc' ? readLrc(text) : readCues(text)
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
    const isAfterRest = (line.at ?? 0) - (last?.until ?? Infinity) >= VERSE_REST
    if (!line.text && lastSung && line.at! > lastSung.at!) lastSung.until ??= line.at
    else if (line.text && line.at !== undefined && line.at === last?.at) last.text += `\n${line.text}`
    else if (line.text) lines.push(last && (isAfterBlank || isAfterRest) ? { ...line, startsVerse: true } : line)
    if (line.text || line.at === undefined) isAfterBlank = !line.text
  }
  return lines
}

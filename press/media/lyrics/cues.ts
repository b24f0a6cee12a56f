// Reads the cues of SubRip, WebVTT and SubViewer.
import { sortBy } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import { inOrder, readWords, secondsOf, withoutEntities, withReadingsInBrackets } from './line.ts'
import { type Cue, withoutRedraws } from './redraws.ts'

const CUE_CLOCK = String.raw`\d+(?::\d\d?){1,2}(?:[.,:]\d+)?`
/** An arrow, or SubViewer's comma */
const CUE_ARROW = String.raw`\s*--?>\s*|,(?=${CUE_CLOCK}\s*$)(?<=\.\d+,)`
const CUE_TIMES = new RegExp(String.raw`^\s*(${CUE_CLOCK})(?:${CUE_ARROW})(${CUE_CLOCK})`)
/** The formats' own. Any other tag is a part of the words. */
const CUE_STYLE = /<\/?(?:[biusc]|font|v|lang|ruby|rb|rtc?|span)(?:[.\s][^<>]*)?>|\{\\[^{}]*\}/gi
const LINE_BREAK = /<br\s*\/?>|\[br\]/gi
/** Another singer, a translation or a spelling in other letters has a row of its own. */
const NEW_ROW = /<v[.\s][^<>]*>|<c\.[^<>]*(?:transl|roma)[^<>]*>/gi
/** So has another language, unless it is a word among the others. */
const NEW_LANGUAGE = /(?<=[^\s>]|<\/lang>\s*)<lang\s[^<>]*>/gi
const HIGHLIGHT = /<(?:u|b|font\s[^<>]*)>/i

export const isCueTimes = (line: string): boolean => CUE_TIMES.test(line)

const wordsOf = (markup: string): LyricLine => readWords(markup.replace(CUE_STYLE, ''), withoutEntities)

/** Where in its text a cue marks the word that is being sung */
function highlightIn(markup: string, text: string): number | undefined {
  const found = HIGHLIGHT.exec(markup)
  const isWholeLine = found?.index === 0 && /<\/\w+>\s*$/.test(markup) && markup.split('</').length === 2
  return found && !isWholeLine ? text.length - wordsOf(markup.slice(found.index)).text.length : undefined
}

function readCue(times: string, rows: string[]): Cue {
  const [, from, until] = CUE_TIMES.exec(times)!
  const written = withReadingsInBrackets(rows.join('\n'))
  const markup = written.replace(LINE_BREAK, '\n').replace(NEW_ROW, '\n').replace(NEW_LANGUAGE, '\n')
  const sung = wordsOf(markup)
  return { ...sung, at: secondsOf(from!, 3), until: secondsOf(until!, 3), highlight: highlightIn(markup, sung.text) }
}

/** @param lines All from a cue's times to the next cue's. */
function rowsAmong(lines: string[], isLast: boolean): string[] {
  const hasBlank = lines.some(line => !line.trim())
  const last = lines.at(-1)?.trim() ?? ''
  // The next cue's number, or its name
  const isNextName = !isLast && (/^\d+$/.test(last) || (hasBlank && !lines.at(-2)?.trim()))
  const own = isNextName ? lines.slice(0, -1) : lines
  // Rolling captions leave their upper row blank at first.
  const rows = own[0]?.trim() || /^(?:NOTE|STYLE|REGION)\b/.test(own[1] ?? '') ? own : own.slice(1)
  const end = rows.findIndex(line => !line.trim())
  return end < 0 ? rows : rows.slice(0, end)
}

/** Each is a line of times, and then words until a blank line or the next cue's number. */
export function readCues(text: string): LyricLine[] {
  const lines = text.split('\n')
  const starts = [...lines.keys()].filter(index => isCueTimes(lines[index]!))
  const cues = starts.map((start, count) => {
    const next = starts[count + 1]
    return readCue(lines[start]!, rowsAmong(lines.slice(start + 1, next), next === undefined))
  })
  return inOrder(withoutRedraws(sortBy(cues.filter(({ text }) => text), 'at')))
}

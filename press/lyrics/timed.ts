// Reads the formats whose times are kept: LRC, and the cues of SubRip, WebVTT and SubViewer.
import { sortBy } from 'lodash-es'
import type { LyricLine } from '../../core/album/lyrics.ts'
import type { Seconds } from '../../core/units.ts'

/** Hours count only before a decimal point, since some LRC files write hundredths after a second colon. */
const LRC_CLOCK = String.raw`(?:\d+:(?=\d\d:\d\d[.,]))?\d+:\d\d?(?:[.:,]\d+)?`
const LINE_TIMES = new RegExp(String.raw`^(?:\[${LRC_CLOCK}\]\s*)+`)
const WORD_TIME = new RegExp(String.raw`[[<](${LRC_CLOCK})[\]>]`)
const CUE_CLOCK = String.raw`\d+(?::\d\d?){1,2}(?:[.,:]\d+)?`
/** An arrow, or SubViewer's comma */
const CUE_ARROW = String.raw`\s*--?>\s*|,(?=${CUE_CLOCK}\s*$)(?<=\.\d+,)`
const CUE_TIMES = new RegExp(String.raw`^\s*(${CUE_CLOCK})(?:${CUE_ARROW})(${CUE_CLOCK})`)

/** Any header, such as [lang:eng]. One with a capital and a space, such as [Chorus: both], is for the reader. */
export const LRC_HEADER = /^\[(?:[a-z#][\w -]*:.*|\w+:(?:\S.*)?|(?:ar|al|ti|by|offset|length|title|artist|album):.*)\]$/
/** In milliseconds. A positive one makes the words come sooner. */
const OFFSET = /^ *\[offset: *([+-]?\d+) *(?:ms)? *\]/im
/** The formats' own. Any other tag is a part of the words. */
const CUE_STYLE = /<\/?(?:[biusc]|font|v|lang|ruby|rt|span)(?:[.\s][^<>]*)?>|\{\\[^{}]*\}/gi
const ENTITIES: Record<string, string> = {
  amp: '&', lt: '<', gt: '>', quot: '"', apos: '\'', nbsp: ' ', lrm: '', rlm: '',
}
/** A video editor's timeline begins here, and no master is as long. */
const FIRST_HOUR: Seconds = 3600

export const isLrc = (text: string): boolean => new RegExp(String.raw`^\s*\[${LRC_CLOCK}\]`, 'm').test(text)

export const isCueTimes = (line: string): boolean => CUE_TIMES.test(line)

export function withoutEntities(text: string): string {
  return text.replace(/&(?:#(x?)([\da-f]{1,6})|(\w+));/gi, (entity, hex?: string, code?: string, name?: string) => {
    const point = Number.parseInt(code ?? '', hex ? 16 : 10)
    return name ? ENTITIES[name] ?? entity : point <= 0x10FFFF ? String.fromCodePoint(point) : entity
  })
}

/** @param parts How many numbers come before the fraction, where a colon may stand for the point. */
function secondsOf(clock: string, parts: number): Seconds {
  const numbers = clock.split(/[:.,]/)
  const hasFraction = /[.,]/.test(clock) || numbers.length > parts
  const fraction = hasFraction ? Number(`0.${numbers.pop()}`) : 0
  return numbers.reduce((sum, number) => sum * 60 + Number(number), 0) + fraction
}

/** Takes the times of single words out of a line. */
function readWords(written: string, tidy: (text: string) => string = text => text): LyricLine {
  const words: LyricLine['words'] = []
  let text = ''
  for (const [index, part] of written.split(WORD_TIME).entries()) {
    if (index % 2) words.push([text.length, secondsOf(part, 2)])
    else text = (text + tidy(part)).replace(/ *\n */g, '\n').replace(/ +/g, ' ').trimStart()
  }
  text = text.trimEnd()
  const sung = words.filter(([index]) => index < text.length)
  return { text, words: sung.length ? sung : undefined }
}

function shifted({ text, at, until, words }: LyricLine, by: Seconds): LyricLine {
  const shift = (time: Seconds): Seconds => Math.max(0, Math.round(1000 * (time + by)) / 1000)
  return {
    text,
    at: at === undefined ? at : shift(at),
    until: until === undefined ? until : shift(until),
    words: words?.map(([index, time]) => [index, shift(time)]),
  }
}

function splitHeaders(text: string): [headers: string[], rest: string[]] {
  const written = text.split('\n').map(line => line.trim())
  const firstSung = written.findIndex(line => LINE_TIMES.test(line))
  const isHeader = (line: string, index: number): boolean =>
    (LRC_HEADER.test(line) && !/^\[\d/.test(line)) || OFFSET.test(line)
    || (index < firstSung && /^\[[^\]]+:.*\]$|^#/.test(line))
  return [written.filter(isHeader), written.filter((line, index) => !isHeader(line, index))]
}

/** Without the offset, which is a part of each time that is read */
export const lrcHeadersOf = (text: string): string[] => splitHeaders(text)[0].filter(line => !OFFSET.test(line))

/** A line with several times is sung at each. Blank lines are kept: one with a time ends the line before. */
export function readLrc(text: string): LyricLine[] {
  const [, written] = splitHeaders(text)
  const offset = -Number(OFFSET.exec(text)?.[1] ?? 0) / 1000
  let place = 0
  const placed = written.flatMap((line) => {
    const clocks = LINE_TIMES.exec(line)?.[0].match(/[\d:.,]+/g) ?? []
    const times = clocks.map(clock => secondsOf(clock, 2))
    const sung = readWords(line.replace(LINE_TIMES, ''))
    if (!times.length) return [{ place, line: { text: sung.text } }]
    // The times of its words are those of its first singing.
    place = Math.min(...times)
    return times.map(time => ({ place: time, line: shifted({ ...sung, at: place }, time - place + offset) }))
  })
  return sortBy(placed, 'place').map(({ line }) => line)
}

function readCue([times, ...lines]: string[]): LyricLine {
  const [, from, until] = CUE_TIMES.exec(times!)!
  const written = lines.join('\n').replace(/<br\s*\/?>|\[br\]/gi, '\n').replace(CUE_STYLE, '')
  return { ...readWords(written, withoutEntities), at: secondsOf(from!, 3), until: secondsOf(until!, 3) }
}

/** Each is a line of times, and then words until a blank line or the next cue's number. */
export function readCues(text: string): LyricLine[] {
  const cues = text.split(/\n\s*\n/).flatMap((block) => {
    const isNumber = (line: string, index: number, all: string[]): boolean =>
      /^\d+$/.test(line.trim()) && isCueTimes(all[index + 1] ?? '')
    const lines = block.split('\n').filter((...line) => !isNumber(...line))
    const starts = [...lines.keys()].filter(index => isCueTimes(lines[index]!))
    return starts.map((start, count) => readCue(lines.slice(start, starts[count + 1])))
  })
  const sorted = sortBy(cues.filter(({ text }) => text), 'at')
  const start = (sorted[0]?.at ?? 0) >= FIRST_HOUR ? FIRST_HOUR : 0
  return sorted.map(cue => shifted(cue, -start))
}

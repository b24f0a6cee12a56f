// What the timed formats share: clocks, the times of single words, and markup.
import { decodeHTMLStrict } from 'entities/decode'
import { sortBy } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'

/** Hours count only before a decimal point, since some LRC files write hundredths after a second colon. */
export const LRC_CLOCK = String.raw`(?:\d+:(?=\d\d:\d\d[.,]))?\d+:\d\d?(?:[.:,]\d+)?`
const WORD_TIME = new RegExp(String.raw`[[<](${LRC_CLOCK})[\]>]`, 'g')
/** An end tag may be left out before the next of these tags. */
const RUBY_BRACKET = /<rp(?:[.\s][^<>]*)?>[^<]*(?:<\/rp>)?/gi
const RUBY_READING = /<rt(?:[.\s][^<>]*)?>([^]*?)(?:<\/rt>|(?=<\/ruby>|<r[bt][\s.>]|$))/gi
/** A video editor's timeline begins here, and no master is as long. */
const FIRST_HOUR: Seconds = 3600

/** Subtitles use these three for their own layout. A line must be free to wrap, and a blank one must be empty. */
export const withoutEntities = (text: string): string =>
  decodeHTMLStrict(text.replaceAll('&nbsp;', ' ').replace(/&(?:lrm|rlm);/g, ''))

/** @param parts How many numbers come before the fraction, where a colon may stand for the point. */
export function secondsOf(clock: string, parts: number): Seconds {
  const numbers = clock.split(/[:.,]/)
  const hasFraction = /[.,]/.test(clock) || numbers.length > parts
  const fraction = hasFraction ? Number(`0.${numbers.pop()}`) : 0
  return numbers.reduce((sum, number) => sum * 60 + Number(number), 0) + fraction
}

/** As `readWords` finds it in a line */
export const wordTime = (time: Seconds): string => `<${Math.floor(time / 60)}:${(time % 60).toFixed(3)}>`

/** Takes the times of single words out of a line. */
export function readWords(written: string, tidy: (text: string) => string = text => text): LyricLine {
  const words: LyricLine['words'] = []
  let text = ''
  for (const [index, part] of written.split(WORD_TIME).entries()) {
    if (index % 2) words.push([text.length, secondsOf(part, 2)])
    else text = (text + tidy(part)).replace(/ *\n\s*/g, '\n').replace(/ +/g, ' ').trimStart()
  }
  text = text.trimEnd()
  const sung = words.filter(([index]) => index < text.length)
  return { text, words: sung.length ? sung : undefined }
}

/** Puts the reading that stands over a word, in Japanese or Chinese, in brackets after it. */
export function withReadingsInBrackets(markup: string): string {
  const inBrackets = (_: string, reading: string): string =>
    reading.trim() ? `(${reading.replace(WORD_TIME, '').trim()})` : ''
  return markup.replace(RUBY_BRACKET, '').replace(RUBY_READING, inBrackets)
}

export function shifted({ text, at, until, words }: LyricLine, by: Seconds): LyricLine {
  const shift = (time: Seconds): Seconds => Math.max(0, Math.round(1000 * (time + by)) / 1000)
  return {
    text,
    at: at === undefined ? at : shift(at),
    until: until === undefined ? until : shift(until),
    words: words?.map(([index, time]) => [index, shift(time)]),
  }
}

/** Subtitles in the order of their times, which then count from the master's start */
export function inOrder(cues: LyricLine[]): LyricLine[] {
  const sorted = sortBy(cues, 'at')
  const start = (sorted.find(({ text }) => text)?.at ?? 0) >= FIRST_HOUR ? FIRST_HOUR : 0
  return sorted.map(cue => shifted(cue, -start))
}

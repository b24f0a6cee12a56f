// Reads LRC, with the word times and the voices of its enhanced kinds.
import { round, sortBy } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import { lrcTime } from '../../../core/edit/line-times.ts'
import type { Seconds } from '../../../core/units.ts'
import { LRC_CLOCK, readWords, secondsOf, shifted } from './line.ts'

const LINE_TIMES = new RegExp(String.raw`^(?:\[${LRC_CLOCK}\]\s*)+`)
/** Any header, such as [lang:eng]. One with a capital and a space, such as [Chorus: both], is for the reader. */
const HEADER = /^\[(?:[a-z#][\w -]*:.*|\w+:(?:\S.*)?|(?:ar|al|ti|by|offset|length|title|artist|album):.*)\]$/
/** The settings of Japanese karaoke files, and NetEase's credits */
const SETTING = /^@\w+=|^\{"t":-?\d+,"c":.*\}$/
/** In milliseconds. A positive one makes the words come sooner. */
const OFFSET = /^ *\[offset: *([+-]?\d+) *(?:ms)? *\]/im
/** Who sings: a numbered voice, the backing, or Walaoke's male, female and duet. A word's time may come first. */
const VOICE = new RegExp(String.raw`^(<${LRC_CLOCK}>\s*)?(?:(?:[vV]\d+|bg|BG|[MFD]) ?[:：]|\[(?:v\d+|bg):?\])\s*`)
/** Backing words in brackets, on a line of their own or at the end of the lead's */
const BACKING = /\[(?:bg|v\d+):(.*\S.*)\]$/i
/** LyricsX repeats a line's time for its translation or romaji, which are words, and for data, which are not. */
const TRANSLATION = /^\[(?:tr|ro)(?::[\w-]+)?\]/
const ATTACHED_DATA = /^\[(?:tt|fu)\]/

/** NetEase, QQ Music and KuGou give each line, and each word, a start and a length in milliseconds. */
const LINE_SPAN = /^\[(\d{3,}|0),(\d{3,})\](.*)$/gm
const WORD_SPAN = /[(<]\d+,\d+(?:,\d+)?[)>]/g

interface Placed {
  /** Its time as written, or that of the line before */
  place: Seconds
  line: LyricLine
}

const withClocks = (text: string): string => text.replace(LINE_SPAN, (_line, start: string, _length, words: string) =>
  `[${lrcTime(Number(start) / 1000)}]${words.replace(WORD_SPAN, '')}`)

export const isLrc = (text: string): boolean => new RegExp(String.raw`^\s*\[${LRC_CLOCK}\]`, 'm').test(withClocks(text))

export const isLrcHeader = (line: string): boolean =>
  (HEADER.test(line) && !/^\[\d/.test(line) && BACKING.exec(line)?.index !== 0) || SETTING.test(line)

function timesAndWords(written: string): { times: Seconds[], sung: LyricLine } {
  const clocks = LINE_TIMES.exec(written)?.[0].match(/[\d:.,]+/g) ?? []
  const words = written.replace(LINE_TIMES, '').replace(VOICE, '$1').replace(TRANSLATION, '')
  return { times: clocks.map(clock => secondsOf(clock, 2)), sung: readWords(words) }
}

/** One line is lit at a time, so backing words that begin among the lead's are lit with those. */
function backingLine(written: string, lead?: LyricLine): LyricLine {
  const { times, sung } = timesAndWords(written.trim())
  const at = sung.words?.[0]![1] ?? times[0]
  const lastOfLead = lead?.words?.at(-1)![1] ?? lead?.at ?? 0
  return at !== undefined && at >= lastOfLead ? { ...sung, at } : { text: sung.text, at: lead?.at }
}

function splitHeaders(text: string): [headers: string[], rest: string[]] {
  const lines = withClocks(text).split('\n').map(line => line.trim())
  const firstSung = lines.findIndex(line => LINE_TIMES.test(line))
  const isInHead = (line: string, index: number): boolean =>
    index < firstSung && /^\[[^\]]+:.*\]$|^#/.test(line) && !BACKING.test(line)
  const isHeader = (line: string, index: number): boolean =>
    isLrcHeader(line) || OFFSET.test(line) || isInHead(line, index)
  const isData = (line: string): boolean => ATTACHED_DATA.test(line.replace(LINE_TIMES, ''))
  return [lines.filter(isHeader), lines.filter((line, index) => !isHeader(line, index) && !isData(line))]
}

/** Without the offset, which is a part of each time that is read */
export const lrcHeadersOf = (text: string): string[] => splitHeaders(text)[0].filter(line => !OFFSET.test(line))

/** Only a line's first voice is a mark, so a voice in front of it keeps one that the band has typed, such as "F:". */
export function withVoicesKept(lrc: string): string {
  return lrc.split('\n').map((line) => {
    const words = line.replace(LINE_TIMES, '')
    return words !== line && VOICE.test(words) ? `${line.slice(0, -words.length)}v1:${words}` : line
  }).join('\n')
}

/** A line with several times is sung at each. Blank lines are kept: one with a time ends the line before. */
export function readLrc(text: string): LyricLine[] {
  const offset = -Number(OFFSET.exec(text)?.[1] ?? 0) / 1000
  const placed: Placed[] = []
  let place = 0
  let lead: LyricLine | undefined
  // The times of a line's words are those of its first singing. These are how much later each singing is.
  let delays: Seconds[] = [0]
  function add(line: LyricLine): void {
    if (line.at === undefined) {
      placed.push({ place, line })
      return
    }
    place = round(line.at, 3)
    for (const delay of delays) placed.push({ place: round(place + delay, 3), line: shifted(line, delay + offset) })
  }

  const [, body] = splitHeaders(text)
  for (const written of body) {
    const backing = BACKING.exec(written)?.[1]
    const own = written.replace(BACKING, '')
    const { times, sung } = timesAndWords(own)
    if (times.length) {
      const at = Math.min(...times)
      lead = { ...sung, at }
      delays = times.map(time => time - at)
    }
    if (sung.text || !backing) add(times.length ? lead! : { text: readWords(own).text })
    if (backing) add(backingLine(backing, lead))
  }
  return sortBy(placed, 'place').map(({ line }) => line)
}

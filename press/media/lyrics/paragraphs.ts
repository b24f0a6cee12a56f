// Reads TTML and SAMI, which have a paragraph of markup for each line.
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'
import { inOrder, readWords, secondsOf, withoutEntities, withReadingsInBrackets, wordTime } from './line.ts'

type Clock = (written?: string) => Seconds | undefined

const TAG = /<\/?[a-z][^<>]*>/gi
const BREAK = /<(?:\w+:)?br\b[^<>]*>/gi
const PARAGRAPH = /(<(?:\w+:)?p\b[^<>]*>)/i
const SPAN = /(<\/?(?:\w+:)?span\b[^<>]*>)/i
const USUAL_FRAME_RATE = 30

function attributeOf(tag: string, name: string): string | undefined {
  const found = new RegExp(String.raw`[\s:]${name}\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`, 'i').exec(tag)
  return found?.slice(1).find(Boolean)
}

const bodyOf = (text: string): string => text.replace(/<!--[^]*?-->|<head[^]*<\/head>/gi, '').replace(/\s+/g, ' ')

const wordsOf = (markup: string): LyricLine => readWords(markup.replace(BREAK, '\n').replace(TAG, ''), withoutEntities)

/** A time is a clock, perhaps with frames, or a figure with a unit. */
function clockOf(text: string): Clock {
  const [times = 1, over = 1] = attributeOf(text, 'frameRateMultiplier')?.split(' ').map(Number) ?? []
  const frame = 1 / (Number(attributeOf(text, 'frameRate')) * times / over || USUAL_FRAME_RATE)
  const tick = 1 / (Number(attributeOf(text, 'tickRate')) || 1)
  const units: Record<string, Seconds> = { h: 3600, m: 60, s: 1, ms: 0.001, f: frame, t: tick }
  return (written = '') => {
    const [, figure, unit = 's'] = /^(\d+(?:\.\d+)?)(h|ms?|s|f|t)?$/.exec(written) ?? []
    if (figure) return Number(figure) * units[unit]!
    const [, clock, frames = 0] = /^((?:\d+:){1,2}\d+(?:\.\d+)?)(?:[:;](\d+))?$/.exec(written) ?? []
    return clock ? secondsOf(clock, 3) + Number(frames) * frame : undefined
  }
}

/** A span says what it is by its role, by its own `ruby`, or by that of its style. */
function kindOf(span: string, styles: string[]): string | undefined {
  const names = attributeOf(span, 'style')?.split(' ') ?? []
  const tags = [span, ...styles.filter(style => names.includes(attributeOf(style, 'id') ?? ''))]
  const ruby = tags.map(tag => attributeOf(tag, 'ruby')).find(Boolean)
  return /^x-(?:translation|roman|bg)/.test(attributeOf(span, 'role') ?? '') ? 'row' : ruby
}

/** What stands for the two ends of each kind of span */
const SPAN_ENDS: Record<string, [string, string]> = {
  row: ['\n', '\n'], text: ['<rt>', '</rt>'], delimiter: ['<rp>', '</rp>'],
}

function withoutSpans(markup: string, timeOf: Clock, styles: string[]): string {
  const open: (string | undefined)[] = []
  const parts = markup.split(SPAN).map((part, index) => {
    if (index % 2 === 0) return part
    if (part.startsWith('</')) return SPAN_ENDS[open.pop() ?? '']?.[1] ?? ''
    if (part.endsWith('/>')) return ''
    const kind = kindOf(part, styles)
    open.push(kind)
    const time = open.includes('row') ? undefined : timeOf(attributeOf(part, 'begin'))
    return (SPAN_ENDS[kind ?? '']?.[0] ?? '') + (time === undefined ? '' : wordTime(time))
  })
  return withReadingsInBrackets(parts.join(''))
}

export function readTtml(text: string): LyricLine[] {
  const clock = clockOf(text)
  const styles = text.match(/<(?:\w+:)?style\b[^<>]*>/gi) ?? []
  const [, ...parts] = bodyOf(text).split(PARAGRAPH)
  const lines = parts.flatMap((tag, index) => {
    if (index % 2) return []
    const markup = parts[index + 1]!
    const begin = clock(attributeOf(tag, 'begin'))
    // The standard counts a word's time from its line's, and Apple's files count it from the start.
    const isRelative = (clock(attributeOf(markup, 'begin')) ?? 0) < (begin ?? 0)
    const timeOf: Clock = (written) => {
      const time = clock(written)
      return time !== undefined && isRelative ? time + begin! : time
    }
    const sung = wordsOf(withoutSpans(markup, timeOf, styles))
    const at = begin ?? sung.words?.[0]![1]
    const length = clock(attributeOf(tag, 'dur'))
    const until = clock(attributeOf(tag, 'end')) ?? (length ? (at ?? 0) + length : undefined)
    return sung.text ? { ...sung, at, until } : []
  })
  return lines.every(({ at }) => at !== undefined) ? inOrder(lines) : lines
}

/** Each language has a paragraph, and a blank one ends the line before. */
export function readSami(text: string): LyricLine[] {
  const [, ...parts] = bodyOf(text).split(/(<sync\b[^<>]*>)/i)
  return inOrder(parts.flatMap((tag, index) => {
    if (index % 2) return []
    const rows = withReadingsInBrackets(parts[index + 1]!).replaceAll(new RegExp(PARAGRAPH, 'gi'), '\n')
    return { ...wordsOf(rows), at: Number.parseInt(attributeOf(tag, 'start') ?? '') / 1000 || 0 }
  }))
}

// Reads SubStation Alpha (.ass and .ssa), with the times of its karaoke tags.
import { uniqBy, zipObject } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'
import { inOrder, readWords, secondsOf, wordTime } from './line.ts'

type Event = Partial<Record<'kind' | 'start' | 'end' | 'effect' | 'text', string>>

const USUAL_FIELDS = 'Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text'
/** Its figure is the syllable's length, in hundredths. */
const SYLLABLE = /\\k[fo]?(\d+)/gi
/** What follows \p1 is the outline of a shape. */
const DRAWING = /\{[^{}]*\\p[1-9][^{}]*\}[^{]*/g
/** Aegisub writes a reading after a bar, and goes on with "#|" in the next syllable. */
const READING = /[|｜][<!＜！]?([^<\s\\]+)/g
const MORE_READING = /<[\d:.]+>[#＃][|｜]/g

function eventsIn(text: string): Event[] {
  const format = /\[Events\][^]*?^Format:(.*)/im.exec(text)?.[1] ?? USUAL_FIELDS
  const fields = format.split(',').map(name => name.trim().toLowerCase())
  return [...text.matchAll(/^(Dialogue|Comment):(.*)/gim)].map(([, kind, line]) => {
    const values = line!.split(',')
    const own = zipObject(fields, values.map(value => value.trim()))
    return { ...own, kind: kind!.toLowerCase(), text: values.slice(fields.length - 1).join(',') }
  })
}

function wordsOf(written: string, at: Seconds): LyricLine {
  let time = at
  function asWordTime(tags: string): string {
    const lengths = [...tags.matchAll(SYLLABLE)].map(([, hundredths]) => Number(hundredths) / 100)
    const start = time
    for (const length of lengths) time += length
    return lengths.length ? wordTime(start) : ''
  }
  const timed = written.replace(DRAWING, '').replace(/\{[^{}]*\}/g, asWordTime)
  const withReadings = timed.replace(MORE_READING, '').replace(READING, '($1)')
  const sung = time > at ? withReadings : timed
  return readWords(sung.replace(/\\n/gi, '\n').replaceAll('\\h', ' '))
}

export function readSubStation(text: string): LyricLine[] {
  const events = eventsIn(text)
  // A karaoke template turns each line into many effects, and keeps the line itself as a comment.
  const isSource = ({ kind, effect }: Event): boolean => kind === 'comment' && effect === 'karaoke'
  const hasSources = events.some(isSource)
  const isSung = (event: Event): boolean =>
    isSource(event) || (event.kind === 'dialogue' && !(hasSources && event.effect === 'fx'))
  const lines = events.filter(isSung).map(({ start = '0', end = '0', text = '' }) => {
    const at = secondsOf(start, 3) || 0
    return { ...wordsOf(text, at), at, until: secondsOf(end, 3) || undefined }
  })
  // A line may be drawn in several layers.
  return inOrder(uniqBy(lines.filter(({ text }) => text), ({ at, text }) => `${at} ${text}`))
}

// Gives lyrics their times, and writes them as LRC.
import type { LyricLine } from '../album/lyrics.ts'
import { twoDigits } from '../time.ts'
import type { Seconds } from '../units.ts'

/** LRC counts hundredths, and lines with one time would become one line. */
const LEAST_APART: Seconds = 0.01

/** Such as "[Chorus]", which is not sung */
export const isHeading = ({ text, at }: LyricLine): boolean => at === undefined && /^\[.*\]$/.test(text)

const withoutTime = ({ text, startsVerse }: LyricLine): LyricLine => ({ text, startsVerse })

/**
 * Its words and its end move with it. Later lines that it has overtaken lose their times.
 * @param time With none, the line loses its own.
 */
export function withLineAt(lines: readonly LyricLine[], index: number, time?: Seconds): LyricLine[] {
  const line = lines[index]!
  if (time === undefined) return lines.with(index, withoutTime(line))
  const earliest = (lines.slice(0, index).findLast(({ at }) => at !== undefined)?.at ?? -LEAST_APART) + LEAST_APART
  const at = Math.round(100 * Math.max(time, earliest)) / 100
  const shift = at - (line.at ?? at)
  const words = line.words?.map(([place, wordAt]): [number, Seconds] => [place, Math.max(0, wordAt + shift)])
  return lines.map((other, place) => {
    if (place === index) return { ...line, at, words, until: line.until && line.until + shift }
    return place > index && other.at! <= at ? withoutTime(other) : other
  })
}

/** As 01:07.25 */
export function lrcTime(time: Seconds): string {
  const hundredths = Math.round(100 * time)
  const parts = [hundredths / 6000, hundredths / 100 % 60, hundredths % 100].map(part => twoDigits(Math.floor(part)))
  return `${parts[0]}:${parts[1]}.${parts[2]}`
}

function withWordTimes({ text, words = [] }: LyricLine): string {
  const mark = (marked: string, [place, at]: [number, Seconds]): string =>
    `${marked.slice(0, place)}<${lrcTime(at)}>${marked.slice(place)}`
  return words.reduceRight(mark, text)
}

export function formatLrc(lines: readonly LyricLine[]): string {
  return lines.flatMap((line, index) => {
    const { at, until = Infinity, startsVerse } = line
    const stamp = at === undefined ? '' : `[${lrcTime(at)}]`
    const next = lines.slice(index + 1).find(other => other.at !== undefined)?.at ?? Infinity
    const written = withWordTimes(line).split('\n').map(part => stamp + part)
    return [...startsVerse ? [''] : [], ...written, ...until < next ? [`[${lrcTime(until)}]`] : []]
  }).map(line => `${line}\n`).join('')
}

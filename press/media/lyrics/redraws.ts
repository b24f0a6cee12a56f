// Captions often draw a line again: to roll it up, to add a word or to move a highlight. It is still sung once.
import { isEqual, range } from 'lodash-es'
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'

export interface Cue extends LyricLine {
  at: Seconds
  until: Seconds
  /** Where in the text the marked word begins */
  highlight?: number
}

/** A cue that redraws another starts within this of its end. */
const GAPLESS: Seconds = 0.15
/** Nothing is sung in a cue as short as this. YouTube puts one between any two lines. */
const FLASH: Seconds = 0.05
/** It may be the song's own doing if fewer cues than this repeat the one before. */
const LEAST_REDRAWS = 2
const MOST_CUES = 0.5

const rowsOf = ({ text }: Cue): string[] => text.split('\n')

const follows = (cue: Cue, last?: Cue): last is Cue => !!last && cue.at - last.until < GAPLESS

const isFlash = ({ at, until }: Cue): boolean => until > at && until - at < FLASH

/** How many of a cue's first rows are the last rows of the one before. Its own last row is not counted. */
function carriedRows(cue: Cue, last?: Cue): number {
  const rows = rowsOf(cue)
  const before = last ? rowsOf(last) : []
  return range(rows.length - 1, 0, -1).find(count => isEqual(rows.slice(0, count), before.slice(-count))) ?? 0
}

/** True if a cue only keeps rows of the one before in view */
const holds = (cue: Cue, last?: Cue): boolean =>
  isFlash(cue) && follows(cue, last) && `\n${last.text}`.endsWith(`\n${cue.text}`)

const hasHolds = (cues: Cue[]): boolean => cues.some((cue, index) => holds(cue, cues[index - 1]))

function isRolling(cues: Cue[]): boolean {
  const pairs = cues.slice(1).map((cue, index) => [cue, cues[index]!] as const)
  const changes = pairs.filter(([cue, last]) => rowsOf(cue).length > 1 && cue.text !== last.text)
  const rolls = changes.filter(([cue, last]) => carriedRows(cue, last))
  return hasHolds(cues) || (rolls.length >= LEAST_REDRAWS && rolls.length > MOST_CUES * changes.length)
}

function withoutRows(cue: Cue, count: number): Cue {
  const cut = rowsOf(cue).slice(0, count).reduce((length, row) => length + row.length + 1, 0)
  const words = cue.words?.filter(([index]) => index >= cut).map(([index, at]): [number, Seconds] => [index - cut, at])
  return { ...cue, text: cue.text.slice(cut), words: words?.length ? words : undefined }
}

function unrolled(cues: Cue[]): Cue[] {
  const hasFlashes = hasHolds(cues)
  const lines: Cue[] = []
  for (const [index, cue] of cues.entries()) {
    const last = cues[index - 1]
    // Without flashes, the upper row leaves before the next line comes.
    const isLeftOver = !hasFlashes && follows(cue, last) && last.text.endsWith(`\n${cue.text}`)
    if (holds(cue, last) || isLeftOver) lines.push({ ...lines.pop()!, until: cue.until })
    else lines.push(withoutRows(cue, carriedRows(cue, last)))
  }
  return lines
}

const grows = (cue: Cue, last?: Cue): boolean =>
  follows(cue, last) && cue.text.startsWith(last.text) && /^ ?\S+$/.test(cue.text.slice(last.text.length))

/** Each cue adds a word to the one before. */
function grownTogether(cues: Cue[]): Cue[] {
  const growths = cues.filter((cue, index) => grows(cue, cues[index - 1])).length
  if (growths <= LEAST_REDRAWS || growths < MOST_CUES * cues.length) return cues
  const lines: Cue[] = []
  for (const cue of cues) {
    const last = lines.at(-1)
    if (!last || !grows(cue, last)) {
      lines.push(cue)
      continue
    }
    const start = cue.text.length - cue.text.slice(last.text.length).trimStart().length
    Object.assign(last, { text: cue.text, until: cue.until, words: [...last.words ?? [], [start, cue.at]] })
  }
  return lines
}

/** Each cue marks the next word of one line. Where the mark goes back, the line is sung again. */
function highlightedTogether(cues: Cue[]): Cue[] {
  const lines: Cue[] = []
  for (const cue of cues) {
    const { highlight, at, until, text } = cue
    const last = lines.at(-1)
    const isSameText = follows(cue, last) && last.text === text && last.highlight !== undefined
    const word: [number, Seconds][] = highlight === undefined ? [] : [[highlight, at]]
    if (isSameText && (highlight ?? Infinity) > last.highlight!) {
      const words = [...last.words ?? [[last.highlight!, last.at]], ...word]
      Object.assign(last, { until, words, highlight: highlight ?? last.highlight })
    }
    else lines.push({ ...cue })
  }
  return lines
}

/** @param cues In the order of their times. */
export function withoutRedraws(cues: Cue[]): Cue[] {
  const lines = grownTogether(highlightedTogether(cues))
  return isRolling(lines) ? unrolled(lines) : lines
}

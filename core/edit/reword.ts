// Gives new words the times of the old ones.
import { distance } from 'fastest-levenshtein'
import type { LyricLine } from '../album/lyrics.ts'
import { isHeading } from './line-times.ts'

/** Lines that share less of their letters are different lines. */
const LEAST_LIKENESS = 0.5

type Pair = [before: number, now: number]

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]/gu, '') || text

const likenessOf = (a: string, b: string): number => 1 - distance(a, b) / Math.max(a.length, b.length)

/** The pairs, in order, that have the most likeness in all */
function alikePairs(before: string[], now: string[]): Pair[] {
  /** For the lines from each two places on */
  const best = Array.from({ length: before.length + 1 }, () => new Float64Array(now.length + 1))
  const ifPaired = (old: number, fresh: number): number => {
    const likeness = likenessOf(before[old]!, now[fresh]!)
    return likeness < LEAST_LIKENESS ? -1 : likeness + best[old + 1]![fresh + 1]!
  }
  for (let old = before.length - 1; old >= 0; old--) {
    for (let fresh = now.length - 1; fresh >= 0; fresh--) {
      best[old]![fresh] = Math.max(ifPaired(old, fresh), best[old + 1]![fresh]!, best[old]![fresh + 1]!)
    }
  }
  const pairs: Pair[] = []
  let old = 0
  let fresh = 0
  while (old < before.length && fresh < now.length) {
    if (best[old]![fresh] === ifPaired(old, fresh)) pairs.push([old++, fresh++])
    else if (best[old]![fresh] === best[old + 1]![fresh]) old++
    else fresh++
  }
  return pairs
}

/** Where as many lines lie between two pairs as before, they have been rewritten one for one. */
function withRewritten(pairs: Pair[], end: Pair): Pair[] {
  const all: Pair[] = []
  let [old, fresh] = [0, 0]
  for (const pair of [...pairs, end]) {
    const isOneForOne = pair[0] - old === pair[1] - fresh
    while (isOneForOne && old < pair[0]) all.push([old++, fresh++])
    if (pair !== end) all.push(pair)
    old = pair[0] + 1
    fresh = pair[1] + 1
  }
  return all
}

/** Lines that are sung at once, such as a line and its translation, are apart in the notes. */
const partsOf = (line: LyricLine): LyricLine[] => line.text.split('\n').map(text => ({ ...line, text }))

function joinSimultaneous(lines: LyricLine[]): LyricLine[] {
  const joined: LyricLine[] = []
  for (const line of lines) {
    const last = joined.at(-1)
    if (line.at !== undefined && line.at === last?.at) last.text += `\n${line.text}`
    else joined.push(line)
  }
  return joined
}

/** A line that is the same, or has only been corrected, keeps its time. One that is new has none. */
export function reworded(timed: readonly LyricLine[], words: readonly LyricLine[]): LyricLine[] {
  const lines = words.map(line => ({ ...line }))
  const timedTexts = new Set(timed.filter(({ at }) => at !== undefined).map(({ text }) => text))
  const before = timed.flatMap(partsOf).filter(line => !isHeading(line))
  const now = lines.filter(line => !isHeading(line) || timedTexts.has(line.text))
  const pairs = alikePairs(before.map(({ text }) => lettersOf(text)), now.map(({ text }) => lettersOf(text)))
  for (const [old, fresh] of withRewritten(pairs, [before.length, now.length])) {
    Object.assign(now[fresh]!, { at: before[old]!.at, until: before[old]!.until })
  }
  // The times of single words count letters, and so hold only for the very same text.
  const withWordTimes = (line: LyricLine): LyricLine =>
    ({ ...line, words: timed.find(({ at, text }) => at === line.at && text === line.text)?.words })
  return joinSimultaneous(lines).map(withWordTimes)
}

// Makes lines of the timed bits of text in an ID3 tag, which may each be a line, a word or a syllable.
import type { LyricLine } from '../../../core/album/lyrics.ts'
import type { Seconds } from '../../../core/units.ts'
import type { TimedText } from '../sound/file/synced-text.ts'
import { readWords, wordTime } from './line.ts'

/** Where nothing marks the lines, a rest this long starts one. */
const LINE_REST: Seconds = 1.5

const hasBreak = (before: TimedText, own: TimedText): boolean =>
  /[\r\n] *$/.test(before.text) || /^ *[\r\n]/.test(own.text)

const hasSpace = (before: TimedText, own: TimedText): boolean => before.text.endsWith(' ') || own.text.startsWith(' ')

const withItsTime = ({ text, at }: TimedText): string => text.replace(/^\s*/, space => space + wordTime(at))

export function linesOfSyllables(all: TimedText[]): LyricLine[] {
  const pairs = all.slice(1).map((own, index) => [all[index]!, own] as const)
  const marksLines = pairs.some(pair => hasBreak(...pair))
  const areWords = 2 * all.filter(({ text }) => /\S\s+\S/.test(text)).length < all.length
  const marksWords = pairs.some(pair => hasSpace(...pair))
  function startsLine(before: TimedText, own: TimedText): boolean {
    if (hasBreak(before, own) || !before.text || !own.text) return true
    if (marksLines) return !areWords && !marksWords
    return !areWords || !marksWords || own.at - before.at >= LINE_REST
  }

  const groups: TimedText[][] = []
  for (const [index, own] of all.entries()) {
    if (!index || startsLine(all[index - 1]!, own)) groups.push([])
    groups.at(-1)!.push(own)
  }
  return groups.map((group) => {
    const marked = group.length > 1 ? group.map(withItsTime) : [group[0]!.text]
    return { ...readWords(marked.join('').replace(/\r\n?/g, '\n')), at: group[0]!.at }
  })
}

import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import type { Seconds } from '../../core/units.ts'
import type { Silence } from './edges.ts'
import { type Finding, joinAt, type MeasuredCard } from './finding.ts'
import { spellTime } from './words.ts'

/** Just under the delay that an MP3 encoder adds */
const GAP: Seconds = 0.02
/** A last note may die away this long before the join, or a beat if that is longer. */
const REST: Seconds = 0.5

/** The silence at each end that is long enough to be heard as a gap, or else 0 */
export function gapsOf({ head, end, isSudden }: Silence, tempo?: Tempo): Record<'head' | 'end', Seconds> {
  const longestRest = isSudden ? GAP : Math.max(REST, tempo ? beatsToSeconds(1, tempo) : 0)
  return { head: head >= GAP ? head : 0, end: end >= longestRest ? end : 0 }
}

export function findSilences(cards: MeasuredCard[]): Finding[] {
  return cards.flatMap((card) => {
    const { tempo } = card.source
    const { head, end } = gapsOf(card.silence, tempo)
    const findings: Finding[] = []
    if (head) {
      const message = `The card starts with ${spellTime(head, tempo)} of silence, `
        + 'so it comes in late after every other card.'
      const advice = 'Trim the start of the master.'
      findings.push({ card, kind: 'silence head', severity: head, message, advice, join: joinAt(card, 'head') })
    }
    if (end) {
      const message = `The card ends with ${spellTime(end, tempo)} of silence, `
        + 'which leaves a gap before every other card.'
      const advice = tempo ? 'Let the master sound to its end.' : 'Trim the master, or shorten its duration.'
      findings.push({ card, kind: 'silence end', severity: end, message, advice, join: joinAt(card, 'end') })
    }
    return findings
  })
}

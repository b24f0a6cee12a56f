import type { Seconds } from '../../core/units.ts'
import type { Finding, MeasuredCard } from './finding.ts'
import { shortTime } from './words.ts'

/** Just under the delay that an MP3 encoder adds */
const GAP: Seconds = 0.02
/** A last note may die away this long before the join, or a beat if that is longer. */
const REST: Seconds = 0.5

export function findSilences(cards: MeasuredCard[], beat: Seconds = 0): Finding[] {
  return cards.flatMap((card) => {
    const { head, end, isSudden } = card.silence
    const findings: Finding[] = []
    if (head >= GAP) {
      findings.push({ card, severity: head, message: `The card starts with ${shortTime(head)} of silence, so it comes in late after every other card. Trim the start of the master.` })
    }
    if (end >= (isSudden ? GAP : Math.max(REST, beat))) {
      findings.push({ card, severity: end, message: `The card ends with ${shortTime(end)} of silence, which leaves a gap before every other card. Trim the master, or shorten "duration".` })
    }
    return findings
  })
}

import { compact } from 'lodash-es'
import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import type { Seconds } from '../../core/units.ts'
import { fault } from '../system/fault.ts'
import type { Silence } from './edges.ts'
import { type Finding, joinAt, type MeasuredCard, type Side } from './finding.ts'
import { spellTime } from './words.ts'

/** Just under the delay that an MP3 encoder adds */
const GAP: Seconds = 0.02
/** A last note may die away this long before the join, or a beat if that is longer. */
const REST: Seconds = 0.5

/** The silence at each end that is long enough to be heard as a gap, or else 0 */
export function gapsOf({ head, end, isSudden }: Silence, tempo?: Tempo): Record<Side, Seconds> {
  const longestRest = isSudden ? GAP : Math.max(REST, tempo ? beatsToSeconds(1, tempo) : 0)
  return { head: head >= GAP ? head : 0, end: end >= longestRest ? end : 0 }
}

function findSilenceAt(card: MeasuredCard, side: Side): Finding | undefined {
  const { tempo } = card.source
  const gap = gapsOf(card.silence, tempo)[side]
  if (!gap) return undefined
  const time = spellTime(gap, tempo)
  const symptom = {
    head: `The card starts with ${time} of silence, so it comes in late after every other card.`,
    end: `The card ends with ${time} of silence, which leaves a gap before every other card.`,
  }[side]
  const advice = {
    head: 'Trim the start of the master.',
    end: tempo ? 'Let the master sound to its end.' : 'Trim the master, or shorten its duration.',
  }[side]
  const silence = fault('silence', { [side]: gap }, symptom)
  return { card, side, fault: silence, advice, severity: gap, join: joinAt(card, side) }
}

export const findSilences = (cards: MeasuredCard[]): Finding[] =>
  compact(cards.flatMap(card => [findSilenceAt(card, 'head'), findSilenceAt(card, 'end')]))

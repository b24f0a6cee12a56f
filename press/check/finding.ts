import { sortBy } from 'lodash-es'
import type { Remedy } from '../../core/edit/view.ts'
import type { CardLength } from '../album/length.ts'
import { type Fault, fault } from '../system/fault.ts'
import type { Report, Source } from '../system/problems.ts'
import type { CardSource } from '../album/read/source.ts'
import type { Measures } from './measure.ts'
import type { Master } from './played.ts'

export interface MeasuredCard extends Measures {
  slug: string
  title: string
  /** The master's, from the album's folder */
  file: string
  master: Master
  source: CardSource
  timing: CardLength
}

/** A fault in a card's sound or in its joins */
export interface Finding {
  card: MeasuredCard
  /** Its message is only the symptom, since the advice is another where a key would cure it. */
  fault: Fault
  /** What to do to the master */
  advice: string
  /** For a fault that a card can have at either end */
  side?: Side
  /** Compares only with findings of the same code. */
  severity: number
  /** The join that shows it best. Where any would, only the card's own side is given. */
  join?: Remedy['join']
  cure?: Remedy['cure']
}

export type Side = 'head' | 'end'

export const joinAt = (card: MeasuredCard, side: Side, partner?: MeasuredCard): Remedy['join'] =>
  side === 'head' ? { from: partner?.slug, into: card.slug } : { from: card.slug, into: partner?.slug }

/** Always one of the values, so that of two unlike cards only one stands out. */
export const median = (values: number[]): number => sortBy(values)[values.length >> 1] ?? 0

/** One warning for a card's findings of one code. Each has its values under its own end's name. */
export function warnOf(report: Report, source: Source, findings: Finding[]): void {
  const { fault: { code }, join, cure } = findings[0]!
  const values = Object.assign({}, ...findings.map(finding => finding.fault.values))
  const message = findings.map(finding => `${finding.fault.message} ${finding.advice}`).join(' ')
  report.warn({ ...source, remedy: { join, cure } }, fault(code, values, message))
}

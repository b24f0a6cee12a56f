import { sortBy } from 'lodash-es'
import type { Remedy } from '../../core/edit/view.ts'
import type { CardLength } from '../album/length.ts'
import type { Report, Source } from '../system/problems.ts'
import type { CardSource } from '../album/read/source.ts'
import type { Master, Measures } from './measure.ts'
import { counted, someOf } from '../system/words.ts'

export interface MeasuredCard extends Measures {
  slug: string
  title: string
  /** The master's, from the album's folder */
  file: string
  master: Master
  source: CardSource
  timing: CardLength
}

export interface Finding {
  card: MeasuredCard
  /** Such as "silence end". A card has at most one of each. */
  kind: string
  /** Compares only with findings of the same kind. */
  severity: number
  /** What is wrong, and what to do to the master */
  message: string
  advice: string
  /** Where that speaks of a file's keys or of the command's flags */
  adviceInEditor?: string
  /** The join that shows it best. Where any would, only the card's own side is given. */
  join?: Remedy['join']
  cure?: Remedy['cure']
}

export type Side = 'head' | 'end'

export const joinAt = (card: MeasuredCard, side: Side, partner?: MeasuredCard): Remedy['join'] =>
  side === 'head' ? { from: partner?.slug, into: card.slug } : { from: card.slug, into: partner?.slug }

/** Always one of the values, so that of two unlike cards only one stands out. */
export const median = (values: number[]): number => sortBy(values)[values.length >> 1] ?? 0

/** One warning for some findings */
export function warnOf(report: Report, source: Source, findings: Finding[]): void {
  const inEditor = findings.map(({ message, advice, adviceInEditor }) => `${message} ${adviceInEditor ?? advice}`)
  const words = findings.map(({ message, advice }) => `${message} ${advice}`)
  report.warn({ ...source, inEditor: inEditor.join(' ') }, words.join(' '))
}

/** One warning for each of the worst cards, and one for all the others. */
export function reportWorst(report: Report, fault: string, findings: Finding[], mostNamed: number): void {
  const byCard = [...Map.groupBy(sortBy(findings, ({ severity }) => -severity), ({ card }) => card)]
  const others = byCard.length > mostNamed + 1 ? byCard.splice(mostNamed).map(([card]) => card.slug) : []
  for (const [{ file }, own] of byCard) {
    warnOf(report, { file, remedy: { join: own[0]!.join } }, own)
  }
  if (others.length) report.warn({ file: 'content/cards' }, `${counted(others.length, 'more card')} have ${fault}, though no worse: ${someOf(others)}.`)
}

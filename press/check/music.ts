import { sortBy } from 'lodash-es'
import type { AlbumFile } from '../../core/album/schema.ts'
import { CARDS_FOLDER } from '../album/layout.ts'
import { fault } from '../system/fault.ts'
import type { Report } from '../system/problems.ts'
import { counted, someOf } from '../system/words.ts'
import { findClicks } from './clicks.ts'
import { describeClipping } from './clipping.ts'
import { findCures, type Retimed } from './cures.ts'
import { type Finding, type MeasuredCard, warnOf } from './finding.ts'
import { findOffGrid } from './grid.ts'
import { findJumps, findOddLevels } from './levels.ts'
import { findOverloads, type MixOverlap } from './overloads.ts'
import { findSilences } from './silences.ts'

export interface Deck {
  cards: MeasuredCard[]
  /** For each card that might better have another timing */
  retimed: Map<MeasuredCard, Retimed>
  skipOn?: AlbumFile['skipOn']
  mixOverlap: MixOverlap
}

/** The faults of which only the worst cards are named */
const JOIN_FAULTS = {
  'silence': 'silence at a join',
  'click': 'a step that will click',
  'loudness-jump': 'a jump in loudness at a join',
  'overload': 'a join that overloads',
}

/** A fault that only follows from another is left out. */
async function findFaults({ cards, skipOn, mixOverlap }: Deck): Promise<Finding[]> {
  const oddLevels = findOddLevels(cards)
  const silences = findSilences(cards)
  const atOddLevel = new Set(oddLevels.map(({ card }) => card))
  const withSilence = new Set(silences.map(({ card }) => card))
  const comparable = cards.filter(card => !atOddLevel.has(card) && !withSilence.has(card) && !card.endsOnRest)
  // The last card left would be compared with itself, which it never follows.
  const jumps = comparable.length > 1 || cards.length === 1 ? findJumps(comparable) : []
  const overloads = (await findOverloads(cards, mixOverlap)).filter(({ card }) => !atOddLevel.has(card))
  const offGrid = cards.flatMap(card => findOffGrid(card, skipOn) ?? [])
  return [...silences, ...offGrid, ...jumps, ...findClicks(cards), ...overloads, ...oddLevels]
}

/** For each fault in the joins: one warning for each of the worst cards, and one for all the others. */
function warnOfWorst(report: Report, findings: Finding[], mostNamed: number): void {
  const worstFirst = sortBy(findings, ({ severity }) => -severity)
  for (const [code, words] of Object.entries(JOIN_FAULTS)) {
    const byCard = [...Map.groupBy(worstFirst.filter(finding => finding.fault.code === code), ({ card }) => card)]
    const slugs = byCard.length > mostNamed + 1 ? byCard.splice(mostNamed).map(([card]) => card.slug) : []
    for (const [{ file }, own] of byCard) warnOf(report, { file }, own)
    if (!slugs.length) continue
    const message = `${counted(slugs.length, 'more card')} have ${words}, though no worse: ${someOf(slugs)}.`
    report.warn({ file: CARDS_FOLDER }, fault('more-cards', { code, slugs }, message))
  }
}

/** Warns of the faults in the cards' sound and in their joins. Where a key would cure one, no master is blamed. */
export async function checkMusic(deck: Deck, report: Report, mostNamed: number): Promise<void> {
  for (const { file, clipping } of deck.cards) {
    if (clipping) report.warn({ file }, describeClipping(clipping))
  }
  const { cures, remaining } = await findCures(deck.cards, deck.retimed, cards => findFaults({ ...deck, cards }))
  for (const cure of cures) report.warn(cure.source, cure.fault)
  for (const finding of remaining) {
    const { card, fault: { code } } = finding
    if (code === 'off-grid') warnOf(report, card.source.sourceOf('duration'), [finding])
    if (code === 'odd-level') warnOf(report, { file: card.file }, [finding])
  }
  warnOfWorst(report, remaining, mostNamed)
}

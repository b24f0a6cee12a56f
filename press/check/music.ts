import type { AlbumFile } from '../../core/album/schema.ts'
import type { Report } from '../system/problems.ts'
import { findClicks } from './clicks.ts'
import { findCures, type Retimed } from './cures.ts'
import { type Finding, joinAt, type MeasuredCard, reportWorst, warnOf } from './finding.ts'
import { gridFault } from './grid.ts'
import { findJumps, findOddLevels } from './levels.ts'
import { findOverloads, type MixOverlap } from './overloads.ts'
import { findSilences } from './silences.ts'
import { counted } from '../system/words.ts'

/** The faults of which only the worst cards are named, by the first word of their kind */
const JOIN_FAULTS = {
  silence: 'silence at a join',
  click: 'a step that will click',
  jump: 'a jump in loudness at a join',
  overload: 'a join that overloads',
}

/** A fault that only follows from another is left out. */
async function findFaults(
  cards: MeasuredCard[], mixOverlap: MixOverlap, skipOn?: AlbumFile['skipOn'],
): Promise<Finding[]> {
  const oddLevels = findOddLevels(cards)
  const silences = findSilences(cards)
  const atOddLevel = new Set(oddLevels.map(({ card }) => card))
  const withSilence = new Set(silences.map(({ card }) => card))
  const comparable = cards.filter(card => !atOddLevel.has(card) && !withSilence.has(card) && !card.endsOnRest)
  // The last card left would be compared with itself, which it never follows.
  const jumps = comparable.length > 1 || cards.length === 1 ? findJumps(comparable) : []
  const overloads = (await findOverloads(cards, mixOverlap)).filter(({ card }) => !atOddLevel.has(card))
  const offGrid = cards.flatMap((card) => {
    const fault = gridFault(card.timing, card.source.tempo, skipOn)
    return fault ? { card, kind: 'grid', severity: 0, join: joinAt(card, 'end'), ...fault } : []
  })
  return [...silences, ...offGrid, ...jumps, ...findClicks(cards), ...overloads, ...oddLevels]
}

/** Warns of the faults in the cards' sound and in their joins. Where a key would cure one, the master is not blamed. */
export async function checkMusic(
  cards: MeasuredCard[], others: Map<MeasuredCard, Retimed>, skipOn: AlbumFile['skipOn'] | undefined,
  mixOverlap: MixOverlap, report: Report, mostNamed: number,
): Promise<void> {
  for (const { file, clipping } of cards) {
    if (!clipping) continue
    const where = `at ${counted(clipping.peaks, 'peak')}, first at ${clipping.first.toFixed(2)} s`
    const fault = clipping.passesFullScale ? `passes full scale ${where}, so the level dips there` : `clips ${where}`
    report.warn({ file }, `The master ${fault}. Turn the mix down and export it again.`)
  }
  const { cures, remaining } = await findCures(cards, others, deck => findFaults(deck, mixOverlap, skipOn))
  for (const { source, message } of cures) report.warn(source, message)
  for (const finding of remaining) {
    const { card, kind, join, cure } = finding
    const remedy = { join, cure }
    if (kind === 'grid') warnOf(report, { ...card.source.sourceOf('duration'), remedy }, [finding])
    if (kind === 'level') warnOf(report, { file: card.file, remedy }, [finding])
  }
  for (const [family, fault] of Object.entries(JOIN_FAULTS)) {
    reportWorst(report, fault, remaining.filter(({ kind }) => kind.startsWith(family)), mostNamed)
  }
}

import type { Seconds } from '../../core/units.ts'
import type { Report } from '../problems.ts'
import { findClicks } from './clicks.ts'
import { type MeasuredCard, reportWorst } from './finding.ts'
import { findJumps, findOddLevels } from './levels.ts'
import { findOverloads, type MixOverlap } from './overloads.ts'
import { findSilences } from './silences.ts'
import { counted } from './words.ts'

/** Warns of the faults in the cards' sound and in their joins. A fault that only follows from another is left out. */
export async function checkMusic(cards: MeasuredCard[], beat: Seconds | undefined, mixOverlap: MixOverlap, report: Report): Promise<void> {
  for (const { file, clipping } of cards) {
    if (clipping) report.warn({ file }, `The master clips at ${counted(clipping.peaks, 'peak')}, first at ${clipping.first.toFixed(2)} s. Turn the mix down and export it again.`)
  }
  const oddLevels = findOddLevels(cards)
  for (const { card, message } of oddLevels) report.warn({ file: card.file }, message)
  const silences = findSilences(cards, beat)
  const atOddLevel = new Set(oddLevels.map(({ card }) => card))
  const withSilence = new Set(silences.map(({ card }) => card))
  const overloads = await findOverloads(cards, mixOverlap)

  reportWorst(report, 'silence at a join', silences)
  reportWorst(report, 'a step that will click', findClicks(cards))
  const comparable = cards.filter(card => !atOddLevel.has(card) && !withSilence.has(card))
  // The last card left would be compared with itself, which it never follows.
  if (comparable.length > 1 || cards.length === 1) reportWorst(report, 'a jump in loudness at a join', findJumps(comparable))
  reportWorst(report, 'a join that overloads', overloads.filter(({ card }) => !atOddLevel.has(card)))
}

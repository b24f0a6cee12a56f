// Finds the faults that another `pickup` or `duration` would cure, by checking the album again with those values.
import { differenceBy } from 'lodash-es'
import { beatsToSeconds } from '../../core/album/bars.ts'
import { describeTiming, GRID_SLACK, isSameTiming, keysBetween } from '../../core/album/lengths.ts'
import { spellKeys } from '../album/length.ts'
import { type Fault, fault } from '../system/fault.ts'
import type { Source } from '../system/problems.ts'
import { type Finding, joinAt, type MeasuredCard } from './finding.ts'
import type { OtherTiming } from './other-timing.ts'

/** A card as it would be with another timing */
export interface Retimed {
  card: MeasuredCard
  basis: OtherTiming['basis']
}

interface Cure {
  source: Source
  fault: Fault
}

const OUT_OF_STEP = 'The card\'s first downbeat does not fall on the join, so its bars are out of step.'

/** Any two lengths may be meant. But nobody means the first downbeat to fall inside a bar. */
function missesBarLines(
  { timing: now, source: { tempo } }: MeasuredCard, { card: { timing }, basis }: Retimed,
): boolean {
  if (basis !== 'sure' || !tempo) return false
  const bar = beatsToSeconds(tempo.beatsPerBar, tempo)
  const isWholeBars = (time: number): boolean => Math.abs(time - Math.round(time / bar) * bar) <= GRID_SLACK
  return !isWholeBars((timing.pickup ?? 0) - (now.pickup ?? 0))
}

function describeCure(card: MeasuredCard, { card: { timing }, basis }: Retimed, cured?: Finding): Cure {
  const { tempo, sourceOf } = card.source
  const symptom = cured?.fault.message ?? OUT_OF_STEP
  const written = spellKeys(timing, card.timing, tempo)
  const advice = {
    sure: `It sounds like ${describeTiming(timing, tempo)}. Set ${written}.`,
    likely: `It may be ${describeTiming(timing, tempo)}. If so, set ${written}.`,
    trim: `Unless that rest is meant, set ${written}.`,
  }[basis]
  const keys = keysBetween(card.timing, timing, tempo)
  const hasSamePickup = isSameTiming({ pickup: timing.pickup }, { pickup: card.timing.pickup })
  const remedy = { join: cured?.join ?? joinAt(card, 'head'), cure: keys }
  return {
    source: { ...sourceOf(hasSamePickup ? 'duration' : 'pickup'), remedy },
    fault: fault('mistimed', { symptom, basis, timing, keys, tempo }, `${symptom} ${advice}`),
  }
}

/** `remaining` are the faults that the album would still have after the cures. */
export async function findCures(
  cards: MeasuredCard[], others: Map<MeasuredCard, Retimed>, findFaults: (deck: MeasuredCard[]) => Promise<Finding[]>,
): Promise<{ cures: Cure[], remaining: Finding[] }> {
  const faults = await findFaults(cards)
  const now = Map.groupBy(faults, ({ card }) => card)
  const tried = new Map([...others].filter(([card, other]) => now.has(card) || missesBarLines(card, other)))
  if (!tried.size) return { cures: [], remaining: faults }
  const withTried = (): Promise<Finding[]> => findFaults(cards.map(card => tried.get(card)?.card ?? card))

  const triedCount = tried.size
  const faultsThen = await withTried()
  const then = Map.groupBy(faultsThen, ({ card }) => card)
  const cures: Cure[] = []
  for (const [card, other] of tried) {
    const before = now.get(card) ?? []
    const after = then.get(other.card) ?? []
    const [cured] = differenceBy(before, after, finding => `${finding.fault.code} ${finding.side}`)
    const isBetter = cured && (other.basis !== 'likely' || after.length < before.length)
    if (isBetter || missesBarLines(card, other)) cures.push(describeCure(card, other, cured))
    else tried.delete(card)
  }
  if (cures.length === triedCount) return { cures, remaining: faultsThen }
  return { cures, remaining: tried.size ? await withTried() : faults }
}

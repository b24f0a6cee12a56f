import { max, sortBy, uniqBy } from 'lodash-es'
import { type Finding, type HeardCard, median } from './finding.ts'
import type { Master } from './measure.ts'
import { decibels } from './words.ts'

/** A join whose tail and head would overload if their peaks met */
interface Suspect {
  from: HeardCard
  to: HeardCard
  block: number
  bound: number
}

export type MixTail = (master: Master, followers: Master[]) => Promise<number[]>

/** 0.1 dB over full scale */
const OVERLOAD = 1.012
/** These bound the decoding that it takes to try suspects on real samples. */
const FOLLOWERS_TRIED = 3
const TAILS_TRIED = 64

const headPeak = (card: HeardCard, block: number): number => card.headPeaks[block] ?? 0
const tailPeak = (card: HeardCard, block: number): number => card.tailPeaks[block] ?? 0

/** The worst followers of each tail. Only the highest heads at each moment can be among them, so no pair is visited. */
function findSuspects(cards: HeardCard[]): Suspect[][] {
  const highest = Array.from({ length: max(cards.map(card => card.tailPeaks.length)) ?? 0 }, (_, block) =>
    cards.toSorted((a, b) => headPeak(b, block) - headPeak(a, block)).slice(0, FOLLOWERS_TRIED + 1))
  const suspects = cards.map((from) => {
    const joins = Array.from(from.tailPeaks).flatMap((peak, block) => highest[block]!
      .map(to => ({ from, to, block, bound: peak + headPeak(to, block) }))
      .filter(({ to, bound }) => bound > OVERLOAD && (to !== from || cards.length === 1)))
    return uniqBy(sortBy(joins, ({ bound }) => -bound), 'to').slice(0, FOLLOWERS_TRIED)
  })
  return sortBy(suspects.filter(joins => joins.length), ([worst]) => -worst!.bound).slice(0, TAILS_TRIED)
}

function blame(cards: HeardCard[], { from, to, block }: Suspect, peak: number): Finding {
  const excess = (card: HeardCard, peakAt: typeof headPeak): number => peakAt(card, block) - median(cards.map(other => peakAt(other, block)))
  const over = `${decibels(20 * Math.log10(peak))} over full scale`
  return excess(to, headPeak) > excess(from, tailPeak)
    ? { card: to, severity: peak, message: `The card starts too high to leave room for a tail, and overloads worst after "${from.title}" (${over}). Turn its start down.` }
    : { card: from, severity: peak, message: `The tail overloads the next card, worst "${to.title}" (${over}). Turn the tail down, or leave more headroom in every master.` }
}

export async function findOverloads(cards: HeardCard[], mixTail: MixTail): Promise<Finding[]> {
  const findings = await Promise.all(findSuspects(cards).map(async (joins) => {
    const peaks = await mixTail(joins[0]!.from.master, joins.map(({ to }) => to.master))
    return peaks.flatMap((peak, index) => peak > OVERLOAD ? [blame(cards, joins[index]!, peak)] : [])
  }))
  return uniqBy(sortBy(findings.flat(), ({ severity }) => -severity), 'card')
}

import { max, sortBy, times, uniqBy } from 'lodash-es'
import { fault } from '../system/fault.ts'
import { type Finding, joinAt, type MeasuredCard, median } from './finding.ts'
import type { Layer, Master, Overlap } from './played.ts'
import { decibels } from './words.ts'

/** A join that would overload if the peaks of its two cards met. One lays its tail or pickup over the other. */
interface Suspect extends Record<Layer, MeasuredCard> {
  block: number
  bound: number
}

export type MixOverlap = (master: Master, others: Master[], overlap: Overlap) => Promise<number[]>

/** 0.1 dB over full scale */
const OVERLOAD = 1.012
/** These bound the decoding that it takes to try suspects on real samples. */
const NEIGHBOURS_TRIED = 3
const OVERLAPS_TRIED = 64

const HEADROOM = 'or leave more headroom in every master.'

/** What is wrong, before the other card's title, and the advice */
const WORDS: Record<Overlap, Record<Layer, [string, string]>> = {
  tail: {
    over: ['The tail overloads the next card, worst', `Turn the tail down, ${HEADROOM}`],
    under: ['The card starts too high to leave room for a tail, and overloads worst after', 'Turn its start down.'],
  },
  pickup: {
    over: ['The pickup overloads the end of the card before, worst', `Turn the pickup down, ${HEADROOM}`],
    under: ['The card ends too high to leave room for a pickup, and overloads worst before', 'Turn its end down.'],
  },
}

const peakAt = (card: MeasuredCard, overlap: Overlap, side: Layer, block: number): number =>
  card.peaks[overlap][side][block] ?? 0

/** The worst neighbours of each card. Only the highest at each moment can be among them, so no pair is visited. */
function findSuspects(cards: MeasuredCard[], overlap: Overlap): Suspect[][] {
  const longest = max(cards.map(({ peaks }) => peaks[overlap].over.length)) ?? 0
  const highest = times(longest, block =>
    sortBy(cards, card => -peakAt(card, overlap, 'under', block)).slice(0, NEIGHBOURS_TRIED + 1))
  const suspects = cards.map((over) => {
    const joins = Array.from(over.peaks[overlap].over).flatMap((peak, block) => highest[block]!
      .map(under => ({ over, under, block, bound: peak + peakAt(under, overlap, 'under', block) }))
      .filter(({ under, bound }) => bound > OVERLOAD && (under !== over || cards.length === 1)))
    return uniqBy(sortBy(joins, ({ bound }) => -bound), 'under').slice(0, NEIGHBOURS_TRIED)
  })
  return sortBy(suspects.filter(joins => joins.length), ([worst]) => -worst!.bound).slice(0, OVERLAPS_TRIED)
}

function blame(cards: MeasuredCard[], overlap: Overlap, suspect: Suspect, peak: number): Finding {
  function oddness(side: Layer): number {
    const peakOf = (card: MeasuredCard): number => peakAt(card, overlap, side, suspect.block)
    return peakOf(suspect[side]) - median(cards.map(peakOf))
  }
  const side = oddness('under') > oddness('over') ? 'under' : 'over'
  const partner = side === 'under' ? suspect.over : suspect.under
  const [cause, advice] = WORDS[overlap][side]
  const excess = 20 * Math.log10(peak)
  const symptom = `${cause} "${partner.title}" (${decibels(excess)} over full scale), so the level dips there.`
  return {
    card: suspect[side],
    fault: fault('overload', { decibels: excess, overlap, partner: partner.slug }, symptom),
    advice,
    severity: peak,
    join: joinAt(suspect.over, overlap === 'tail' ? 'end' : 'head', suspect.under),
  }
}

export async function findOverloads(cards: MeasuredCard[], mixOverlap: MixOverlap): Promise<Finding[]> {
  async function confirm(overlap: Overlap, joins: Suspect[]): Promise<Finding[]> {
    const peaks = await mixOverlap(joins[0]!.over.master, joins.map(({ under }) => under.master), overlap)
    return peaks.flatMap((peak, index) => peak > OVERLOAD ? blame(cards, overlap, joins[index]!, peak) : [])
  }
  const overlaps: Overlap[] = ['tail', 'pickup']
  const trials = overlaps.flatMap(overlap => findSuspects(cards, overlap).map(joins => confirm(overlap, joins)))
  const findings = await Promise.all(trials)
  return uniqBy(sortBy(findings.flat(), ({ severity }) => -severity), 'card')
}

import { max, sortBy, uniqBy } from 'lodash-es'
import { type Finding, joinAt, type MeasuredCard, median } from './finding.ts'
import type { Master, Overlap, OverlapPeaks } from './measure.ts'
import { decibels } from './words.ts'

/** A join that would overload if the peaks of its two cards met. The first lays its tail or its pickup over the other. */
interface Suspect extends Record<keyof OverlapPeaks, MeasuredCard> {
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
const WORDS: Record<Overlap, Record<keyof OverlapPeaks, [string, string]>> = {
  tail: {
    over: ['The tail overloads the next card, worst', `Turn the tail down, ${HEADROOM}`],
    under: ['The card starts too high to leave room for a tail, and overloads worst after', 'Turn its start down.'],
  },
  pickup: {
    over: ['The pickup overloads the end of the card before, worst', `Turn the pickup down, ${HEADROOM}`],
    under: ['The card ends too high to leave room for a pickup, and overloads worst before', 'Turn its end down.'],
  },
}

const peakAt = (card: MeasuredCard, overlap: Overlap, side: keyof OverlapPeaks, block: number): number => card.peaks[overlap][side][block] ?? 0

/** The worst neighbours of each card. Only the highest at each moment can be among them, so no pair is visited. */
function findSuspects(cards: MeasuredCard[], overlap: Overlap): Suspect[][] {
  const highest = Array.from({ length: max(cards.map(({ peaks }) => peaks[overlap].over.length)) ?? 0 }, (_, block) =>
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
  const oddness = (side: keyof OverlapPeaks): number =>
    peakAt(suspect[side], overlap, side, suspect.block) - median(cards.map(other => peakAt(other, overlap, side, suspect.block)))
  const [side, other] = oddness('under') > oddness('over') ? ['under', 'over'] as const : ['over', 'under'] as const
  const [fault, advice] = WORDS[overlap][side]
  const message = `${fault} "${suspect[other].title}" (${decibels(20 * Math.log10(peak))} over full scale), `
    + 'so the level dips there.'
  const join = joinAt(suspect.over, overlap === 'tail' ? 'end' : 'head', suspect.under)
  return { card: suspect[side], kind: 'overload', severity: peak, message, advice, join }
}

export async function findOverloads(cards: MeasuredCard[], mixOverlap: MixOverlap): Promise<Finding[]> {
  const findings = await Promise.all((['tail', 'pickup'] as const).flatMap(overlap => findSuspects(cards, overlap).map(async (joins) => {
    const peaks = await mixOverlap(joins[0]!.over.master, joins.map(({ under }) => under.master), overlap)
    return peaks.flatMap((peak, index) => peak > OVERLOAD ? [blame(cards, overlap, joins[index]!, peak)] : [])
  })))
  return uniqBy(sortBy(findings.flat(), ({ severity }) => -severity), 'card')
}

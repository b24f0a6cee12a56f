import { fault } from '../system/fault.ts'
import type { Edge } from './edges.ts'
import { type Finding, joinAt, type MeasuredCard, median } from './finding.ts'
import { blameJoins, describeJoins } from './pairs.ts'
import type { Overlap } from './played.ts'

/** −26 dB */
const SMALLEST_CLICK = 0.05
/** How many times the music's own largest move a step must be, to stand out of it */
const PROMINENCE = 2
const FADE_IN = 'Fade its first 3 ms in.'
const REST: Edge = { heights: [0, 0], roughness: 0 }

const OVERLAPS = {
  tail: { edge: 'tailEnd', side: 'end', cause: 'The tail is cut off', advice: 'Let it ring out, or fade it.' },
  pickup: { edge: 'pickupStart', side: 'head', cause: 'The pickup starts', advice: FADE_IN },
} as const

export const stepBetween = ({ heights: from }: Edge, { heights: to }: Edge): number =>
  Math.max(Math.abs(from[0]! - to[0]!), Math.abs(from[1]! - to[1]!))

function clickBetween(from: Edge, to: Edge): number {
  const step = stepBetween(from, to)
  return step > SMALLEST_CLICK && step > PROMINENCE * Math.max(from.roughness, to.roughness) ? step : 0
}

const size = (step: number): string => `${Math.round(100 * step)}% of full scale`

function findClicksAtJoins(cards: MeasuredCard[]): Finding[] {
  // Cards cut from one steady sound all meet away from zero, and are right to.
  const edges = [REST, ...cards.flatMap(({ head, end }) => [head, end])]
  const usual = { ...REST, heights: [0, 1].map(channel => median(edges.map(({ heights }) => heights[channel]!))) }
  const blames = blameJoins(
    cards,
    (from, to) => clickBetween(from.end, to.head),
    (card, side) => stepBetween(card[side], usual),
  )
  return blames.map((blame) => {
    const { card, side, worst, partner } = blame
    const symptom = `The card ${side === 'head' ? 'starts' : 'ends'} on a step that will click `
      + `${describeJoins(blame)} (${size(worst)}).`
    return {
      card,
      side,
      fault: fault('click', { [side]: worst }, symptom),
      advice: side === 'head' ? FADE_IN : 'Fade its last 3 ms out, or export it with its tail.',
      severity: worst,
      join: joinAt(card, side, partner),
    }
  })
}

function findClicksAtOverlaps(cards: MeasuredCard[], overlap: Overlap): Finding[] {
  const { edge, side, cause, advice } = OVERLAPS[overlap]
  return cards.flatMap((card) => {
    const step = card[edge] && clickBetween(card[edge], REST)
    if (!step) return []
    const click = fault('click', { [overlap]: step }, `${cause} on a step that will click (${size(step)}).`)
    return { card, side, fault: click, advice, severity: step, join: joinAt(card, side) }
  })
}

export function findClicks(cards: MeasuredCard[]): Finding[] {
  return [...findClicksAtJoins(cards), ...findClicksAtOverlaps(cards, 'tail'), ...findClicksAtOverlaps(cards, 'pickup')]
}

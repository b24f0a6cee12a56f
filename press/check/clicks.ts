import type { Edge } from './edges.ts'
import { type Finding, joinAt, type MeasuredCard, median } from './finding.ts'
import { blameJoins, describeJoins } from './pairs.ts'

/** −26 dB */
const SMALLEST_CLICK = 0.05
/** How many times the music's own largest move a step must be, to stand out of it */
const PROMINENCE = 2
const FADE_IN = 'Fade its first 3 ms in.'
const REST: Edge = { heights: [0, 0], roughness: 0 }

export const stepBetween = ({ heights: from }: Edge, { heights: to }: Edge): number =>
  Math.max(Math.abs(from[0]! - to[0]!), Math.abs(from[1]! - to[1]!))

function clickBetween(from: Edge, to: Edge): number {
  const step = stepBetween(from, to)
  return step > SMALLEST_CLICK && step > PROMINENCE * Math.max(from.roughness, to.roughness) ? step : 0
}

const size = (step: number): string => `${Math.round(100 * step)}% of full scale`

export function findClicks(cards: MeasuredCard[]): Finding[] {
  // Cards cut from one steady sound all meet away from zero, and are right to.
  const heights = [0, 1].map(channel => median([0, ...cards.flatMap(({ head, end }) => [head.heights[channel]!, end.heights[channel]!])]))
  const atJoins = blameJoins(cards, (from, to) => clickBetween(from.end, to.head), (card, side) => stepBetween(card[side], { ...REST, heights }))
    .map(blame => ({
      card: blame.card,
      kind: `click ${blame.side}`,
      severity: blame.worst,
      join: joinAt(blame.card, blame.side, blame.partner),
      message: `The card ${blame.side === 'head' ? 'starts' : 'ends'} on a step that will click `
        + `${describeJoins(blame)} (${size(blame.worst)}).`,
      advice: blame.side === 'head' ? FADE_IN : 'Fade its last 3 ms out, or export it with its tail.',
    }))
  const atTails = cards.flatMap((card) => {
    const step = card.tailEnd && clickBetween(card.tailEnd, REST)
    if (!step) return []
    const message = `The tail is cut off on a step that will click (${size(step)}).`
    const advice = 'Let it ring out, or fade it.'
    return { card, kind: 'click end', severity: step, message, advice, join: joinAt(card, 'end') }
  })
  const atPickups = cards.flatMap((card) => {
    const step = card.pickupStart && clickBetween(REST, card.pickupStart)
    if (!step) return []
    const message = `The pickup starts on a step that will click (${size(step)}).`
    return { card, kind: 'click head', severity: step, message, advice: FADE_IN, join: joinAt(card, 'head') }
  })
  return [...atJoins, ...atTails, ...atPickups]
}

import type { MeasuredCard, Side } from './finding.ts'

/** The bad joins that one side of one card is to blame for */
interface Blame {
  card: MeasuredCard
  side: Side
  joins: number
  worst: number
  /** The other card in the worst join */
  partner: MeasuredCard
}

/** A card follows itself only when it is alone. */
export const joinCount = (cards: number): number => cards === 1 ? 1 : Math.max(0, cards * (cards - 1))

/**
 * Judges every join from a few figures of its two cards, and lays each bad one to its odder side.
 * @param faultOf How bad a join is, or 0 if it is good.
 */
export function blameJoins(
  cards: MeasuredCard[],
  faultOf: (from: MeasuredCard, to: MeasuredCard) => number,
  oddnessOf: (card: MeasuredCard, side: Side) => number,
): Blame[] {
  const sides = (side: Side): (Blame & { oddness: number })[] =>
    cards.map(card => ({ card, side, joins: 0, worst: 0, partner: card, oddness: oddnessOf(card, side) }))
  const ends = sides('end')
  const heads = sides('head')
  for (const end of ends) {
    for (const head of heads) {
      const fault = end.card === head.card && cards.length > 1 ? 0 : faultOf(end.card, head.card)
      if (!fault) continue
      const culprit = end.oddness >= head.oddness ? end : head
      culprit.joins++
      if (fault <= culprit.worst) continue
      culprit.worst = fault
      culprit.partner = (culprit === end ? head : end).card
    }
  }
  return [...heads, ...ends].filter(({ joins }) => joins)
}

export function describeJoins({ side, joins, partner }: Blame): string {
  const worst = `${side === 'head' ? 'after' : 'before'} "${partner.title}"`
  return joins === 1 ? worst : `in ${joins} joins, worst ${worst}`
}

import { type Finding, type MeasuredCard, median } from './finding.ts'
import { blameJoins, describeJoins } from './pairs.ts'
import { decibels } from './words.ts'

/** In dB, from the album's middle card */
const FAR_FROM_REST = 5
/** In dB, across a join */
const JUMP = 8

const usualLoudness = (cards: MeasuredCard[]): number => median(cards.map(({ loudness }) => loudness.whole))

export function findOddLevels(cards: MeasuredCard[]): Finding[] {
  const usual = usualLoudness(cards)
  return cards.flatMap((card) => {
    const excess = card.loudness.whole - usual
    const message = `The card is ${decibels(excess)} ${excess > 0 ? 'louder' : 'quieter'} than the rest (${card.loudness.whole.toFixed(1)} against ${usual.toFixed(1)} LUFS). `
      + `Turn the master ${excess > 0 ? 'down' : 'up'}.`
    return Math.abs(excess) > FAR_FROM_REST ? [{ card, severity: Math.abs(excess), message }] : []
  })
}

export function findJumps(cards: MeasuredCard[]): Finding[] {
  const usual = usualLoudness(cards)
  const jumpBetween = (from: MeasuredCard, to: MeasuredCard): number => {
    const jump = Math.abs(from.loudness.end - to.loudness.head)
    return jump > JUMP ? jump : 0
  }
  return blameJoins(cards, jumpBetween, (card, side) => Math.abs(card.loudness[side] - usual)).map((blame) => {
    const { card, side, worst } = blame
    const isLoud = card.loudness[side] > usual
    return {
      card,
      severity: worst,
      message: `The card ${side === 'head' ? 'starts' : 'ends'} ${isLoud ? 'loudly' : 'quietly'}, so the loudness jumps ${describeJoins(blame)} (${decibels(worst)}). `
        + `Bring its ${side === 'head' ? 'first' : 'last'} bar ${isLoud ? 'down' : 'up'}.`,
    }
  })
}

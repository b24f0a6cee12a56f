import { fault } from '../system/fault.ts'
import { type Finding, joinAt, type MeasuredCard, median } from './finding.ts'
import { blameJoins, describeJoins } from './pairs.ts'
import { decibels } from './words.ts'

/** In dB, from the album's middle card */
const FAR_FROM_REST = 5
/** In dB, across a join */
const JUMP = 8

const IF_TAIL = 'If that is its tail, import again with --bpm, or set "duration" to where the music ends. '

const usualLoudness = (cards: MeasuredCard[]): number => median(cards.map(({ loudness }) => loudness.whole))

export function findOddLevels(cards: MeasuredCard[]): Finding[] {
  const usual = usualLoudness(cards)
  return cards.flatMap((card) => {
    const excess = card.loudness.whole - usual
    if (Math.abs(excess) <= FAR_FROM_REST) return []
    const symptom = `The card is ${decibels(excess)} ${excess > 0 ? 'louder' : 'quieter'} than the rest `
      + `(${card.loudness.whole.toFixed(1)} against ${usual.toFixed(1)} LUFS).`
    return {
      card,
      fault: fault('odd-level', { excess }, symptom),
      advice: `Turn the master ${excess > 0 ? 'down' : 'up'}.`,
      severity: Math.abs(excess),
      join: joinAt(card, 'head'),
    }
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
    const remedy = `its ${side === 'head' ? 'first' : 'last'} bar ${isLoud ? 'down' : 'up'}.`
    const mayBeTail = side === 'end' && !isLoud && !card.source.tempo && !card.timing.tail
    const symptom = `The card ${side === 'head' ? 'starts' : 'ends'} ${isLoud ? 'loudly' : 'quietly'}, `
      + `so the loudness jumps ${describeJoins(blame)} (${decibels(worst)}).`
    return {
      card,
      side,
      fault: fault('loudness-jump', { [side]: { symptom, decibels: worst, isLoud, mayBeTail } }, symptom),
      advice: mayBeTail ? `${IF_TAIL}Otherwise bring ${remedy}` : `Bring ${remedy}`,
      severity: worst,
      join: joinAt(card, side, blame.partner),
    }
  })
}

import type { DemoCard } from '../deck.ts'
import { master } from './mix/master.ts'
import { mixDown } from './mix/mixdown.ts'
import { withPickup } from './pickup.ts'
import { arrange } from './score/arrange.ts'

export { SAMPLE_RATE } from './time.ts'

/** The card's left and right channel: its bars, then a tail to be laid over the next card. Deterministic. */
export function composeCard(card: DemoCard): [Float32Array, Float32Array] {
  const audio = mixDown(arrange(card))
  master(audio, card.bars)
  return audio
}

/** The same, after the card's pickup if it has one */
export const composeMaster = (card: DemoCard): [Float32Array, Float32Array] =>
  card.pickupBeats ? withPickup(composeCard(card), arrange(card), card.pickupBeats) : composeCard(card)

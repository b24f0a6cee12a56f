// Each card's worst neighbours, for a musician who wants to hear only the joins that may go wrong.
import { maxBy } from 'lodash-es'
import type { Partners } from '../../core/edit/view.ts'
import type { Problem } from '../system/problems.ts'
import { stepBetween } from './clicks.ts'
import type { MeasuredCard } from './finding.ts'

/** Decibels of a jump in loudness that are about as bad as a full step in the waveform, and as a second of silence */
const WEIGHTS = { step: 40, silence: 20 }

function roughnessOf(from: MeasuredCard, into: MeasuredCard): number {
  const jump = Math.abs(from.loudness.end - into.loudness.head)
  const silence = from.silence.end + into.silence.head
  return jump + WEIGHTS.step * stepBetween(from.end, into.head) + WEIGHTS.silence * silence
}

/** A join that a problem names comes first. Otherwise it is the roughest. */
export function worstPartnersOf(card: MeasuredCard, deck: MeasuredCard[], problems: Problem[]): Partners {
  const others = deck.filter(other => other !== card)
  const named = problems.flatMap(({ remedy }) => remedy?.join?.from && remedy.join.into ? remedy.join : [])
  return {
    before: named.find(({ into }) => into === card.slug)?.from ?? maxBy(others, from => roughnessOf(from, card))?.slug,
    after: named.find(({ from }) => from === card.slug)?.into ?? maxBy(others, into => roughnessOf(card, into))?.slug,
  }
}

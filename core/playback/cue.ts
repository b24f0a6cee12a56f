import type { Card } from '../album/pressed.ts'
import type { Voice } from '../audio/voice.ts'
import { type Frames, toFrames } from '../units.ts'
import type { Choice } from './fallback.ts'
import type { Point } from './point.ts'

/** One playing of one card. `zero` and `from` keep their fractions, so that rounding never adds up. */
export interface Cue extends Choice {
  /** Whose sound it plays. That is its place's card, or the version from before a change of album. */
  card: Card
  /** Where the card's downbeat falls */
  zero: Frames
  /** Where it takes the lead */
  from: Frames
  /** True if a command put it here, and false if it follows on from the card before */
  isAsked: boolean
  /** Its sound is on the clock up to this whole frame. */
  scheduledUntil: Frames
  /** False only where the card before runs straight into it */
  fadesIn: boolean
  cutAt?: Frames
  /** Its length from the downbeat, if a change of album has left it without the rest of its sound */
  shortenedTo?: Frames
  hasBeenHeard?: boolean
  voice?: Voice
  /** A voice of its own, so that it can come late, or not at all, and the downbeat still stands */
  pickup?: { scheduledUntil: Frames, voice?: Voice }
}

export const lengthOf = (cue: Cue): Frames => cue.shortenedTo ?? toFrames(cue.card.duration)

export const musicalEnd = (cue: Cue): Frames => cue.zero + lengthOf(cue)

/** Where it stops before its end: at its cut, or for now where its sound runs out. */
export const earlyEnd = (cue: Cue): Frames | undefined =>
  cue.cutAt ?? (cue.scheduledUntil < Math.round(musicalEnd(cue)) ? cue.scheduledUntil : undefined)

/** Where another card must take the lead. */
export const handover = (cue: Cue): Frames => earlyEnd(cue) ?? musicalEnd(cue)

export const ringsUntil = (cue: Cue): Frames =>
  cue.cutAt ?? cue.zero + (cue.shortenedTo ?? toFrames(cue.card.duration + cue.card.tail))

export const entryOf = ({ place, zero, from }: Cue): Point => ({ place, offset: from - zero })

import { cardAt } from '../order/dealer.ts'
import type { Sound, Voice } from '../sound/stage.ts'
import { type Frames, toFrames } from '../units.ts'
import { lengthAt, type Point } from './point.ts'
import type { Choice } from './succession.ts'

/** One playing of one card. Its times keep their fractions, so that rounding never adds up. */
export interface Cue extends Choice {
  sound: Sound
  /** Where the card's first frame falls */
  zero: Frames
  /** Where it takes the lead */
  from: Frames
  /** True if a command put it here, and false if it follows on from the card before */
  isAsked: boolean
  fadesIn?: boolean
  /** While only its opening has arrived: how far into the card it can play */
  runsDry?: Frames
  cutAt?: Frames
  voice?: Voice
}

export const musicalEnd = (cue: Cue): Frames => cue.zero + lengthAt(cue.place)

/** Where it stops before its end, if it does. */
export const earlyEnd = ({ cutAt, zero, runsDry }: Cue): Frames | undefined => cutAt ?? (runsDry === undefined ? undefined : zero + runsDry)

/** Where another card must take the lead. */
export const handover = (cue: Cue): Frames => earlyEnd(cue) ?? musicalEnd(cue)

export const ringsUntil = (cue: Cue): Frames => earlyEnd(cue) ?? musicalEnd(cue) + toFrames(cardAt(cue.place).tail)

export const entryOf = ({ place, zero, from }: Cue): Point => ({ place, offset: from - zero })

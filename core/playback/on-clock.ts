import type { SoundBuffer } from '../buffer/buffer.ts'
import type { Frames } from '../units.ts'
import type { Cue } from './cue.ts'

/** The audio clock at one moment, for what has to follow it more closely than a snapshot does */
export interface OnClock {
  /** The frame that is heard */
  now: Frames
  /** In order. Those that have begun may still be ringing. */
  cues: readonly Readonly<Cue>[]
  /** The one that sounds now */
  lead?: Readonly<Cue>
  sliceAt: SoundBuffer['sliceAt']
}

import type { Frames } from '../../../../core/units.ts'
import type { StatedLength } from '../file/extents.ts'

/** The part of what is decoded that is the master */
interface Trim {
  skipped: Frames
  frames: Frames
}

/** An MP3 decoder adds this to the encoder's delay. */
const MP3_DECODER_DELAY: Frames = 529
/** A stated length that is further than this from what was decoded is stale: the file has been edited since. */
const SLACK: Frames = 4096

/** The comment in which iTunes and others state an encoder's delay and padding, in hexadecimal */
export function readGaplessNote(tags: Record<string, string>): StatedLength | undefined {
  const note = Object.entries(tags).find(([key]) => /itunsmpb/i.test(key))?.[1] ?? ''
  const [, delay, padding, length] = note.trim().split(/\s+/).map(field => Number.parseInt(field, 16))
  return length ? { length, delay, padding } : undefined
}

/** Leaves out what the encoder added, whether or not the decoder has taken off its delay already. */
export function trimOf(decoded: Frames, stated: StatedLength | undefined, isMp3: boolean): Trim {
  const { length = decoded, delay = 0, padding = 0 } = stated ?? {}
  const excess = decoded - length
  if (excess <= 0 || excess > delay + padding + SLACK) return { skipped: 0, frames: decoded }
  const hasDelay = delay > 0 && excess > padding + delay / 2
  return { skipped: hasDelay ? Math.min(delay + (isMp3 ? MP3_DECODER_DELAY : 0), excess) : 0, frames: length }
}

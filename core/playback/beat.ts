import type { Tempo } from '../album/pressed.ts'
import { type Frames, toFrames } from '../units.ts'

/** The first frame, from `soonest` on, where a skip may land in a card that began at `zero`. */
export function nextLanding({ bpm, beatsPerBar, skipOn }: Tempo, zero: Frames, soonest: Frames): Frames {
  if (!bpm || skipOn === 'now') return soonest
  const step = toFrames(60 / bpm) * (skipOn === 'bar' ? beatsPerBar : 1)
  return zero + Math.ceil((soonest - zero) / step) * step
}

/** The last beat of a card, up to this far into it. */
export function lastBeat({ bpm }: Tempo, offset: Frames): Frames {
  return bpm ? offset - offset % toFrames(60 / bpm) : offset
}

import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import { seconds, spellLength } from '../../core/album/lengths.ts'
import type { Seconds } from '../../core/units.ts'

export const shortTime = (time: Seconds): string => time < 1 ? `${Math.round(time * 1000)} ms` : seconds(time)

/** In beats, unless it is too short for a musician to count */
export const spellTime = (time: Seconds, tempo?: Tempo): string =>
  tempo && time >= beatsToSeconds(0.5, tempo) ? spellLength(time, tempo) : shortTime(time)

export const decibels = (level: number): string => `${Math.abs(level).toFixed(1)} dB`

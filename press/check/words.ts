import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import type { Seconds } from '../../core/units.ts'
import { seconds, spellLength } from '../length.ts'

export const counted = (count: number, noun: string): string => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

export const shortTime = (time: Seconds): string => time < 1 ? `${Math.round(time * 1000)} ms` : seconds(time)

/** In beats, unless it is too short for a musician to count */
export const spellTime = (time: Seconds, tempo?: Tempo): string =>
  tempo && time >= beatsToSeconds(0.5, tempo) ? spellLength(time, tempo) : shortTime(time)

export const decibels = (level: number): string => `${Math.abs(level).toFixed(1)} dB`

/** The first few names, and a count of the others. */
export function someOf(names: string[], most: number = 8): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}

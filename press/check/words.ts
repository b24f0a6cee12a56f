import type { Seconds } from '../../core/units.ts'
import { seconds } from '../length.ts'

export const counted = (count: number, noun: string): string => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`

export const shortTime = (time: Seconds): string => time < 1 ? `${Math.round(time * 1000)} ms` : seconds(time)

export const decibels = (level: number): string => `${Math.abs(level).toFixed(1)} dB`

/** The first few names, and a count of the others. */
export function someOf(names: string[], most: number = 8): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}

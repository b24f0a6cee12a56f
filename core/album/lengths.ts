// A card's pickup and duration, as its file and the messages spell them.
import type { Seconds } from '../units.ts'
import { beatsToSeconds, secondsToBeats, spellBeats, type Tempo } from './bars.ts'
import type { Card } from './pressed.ts'

export type CardTiming = Pick<Card, 'pickup' | 'duration'>

/** A key's new value. With none, the key is taken out. */
export interface KeyValue {
  key: string
  value?: string | number
}

const KEYS = ['pickup', 'duration'] as const

/** A difference this small is the rounding of a length to whole frames. It is one frame at the lowest rate in use. */
export const NEGLIGIBLE: Seconds = 1 / 8000
/** A twentieth of a frame */
const DECIMALS = 6

/** A length this near to a whole number of beats is on the grid. */
export const GRID_SLACK: Seconds = 0.003

export const seconds = (length: Seconds): string => `${Number(length.toFixed(3))} s`

export const isSameTiming = (a: Partial<CardTiming>, b: Partial<CardTiming>): boolean =>
  KEYS.every(key => Math.abs((a[key] ?? 0) - (b[key] ?? 0)) <= GRID_SLACK)

/** For a message: in bars and beats where there is a tempo */
export function spellLength(length: Seconds, tempo?: Tempo): string {
  return tempo ? spellBeats(secondsToBeats(length, tempo), tempo) : seconds(length)
}

/** For a card's file: in bars and beats if that is the length to the frame, and otherwise in seconds */
export function lengthValue(length: Seconds, tempo?: Tempo): string | number {
  const quarters = tempo ? Math.round(4 * secondsToBeats(length, tempo)) : 0
  const isOnGrid = tempo && quarters && Math.abs(beatsToSeconds(quarters / 4, tempo) - length) <= NEGLIGIBLE
  return isOnGrid ? spellBeats(quarters / 4, tempo) : Number(length.toFixed(DECIMALS))
}

/** The keys that take a card from one timing to another */
export function keysBetween(from: Partial<CardTiming>, to: CardTiming, tempo?: Tempo): KeyValue[] {
  return KEYS
    .filter(key => Math.abs((to[key] ?? 0) - (from[key] ?? 0)) > NEGLIGIBLE)
    .map(key => ({ key, value: lengthValue(to[key] ?? 0, tempo) || undefined }))
}

export function describeTiming({ pickup, duration }: CardTiming, tempo?: Tempo): string {
  return `${spellLength(duration, tempo)}${pickup ? ` after a pickup of ${spellLength(pickup, tempo)}` : ''}`
}

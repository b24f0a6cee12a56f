import { beatsToSeconds, secondsToBeats, spellBeats, type Tempo } from '../core/album/bars.ts'
import { LIMITS } from '../core/album/limits.ts'
import type { Card } from '../core/album/pressed.ts'
import type { Seconds } from '../core/units.ts'
import { InputError, type Report } from './problems.ts'
import type { CardSource } from './read/cards.ts'

export type CardTiming = Pick<Card, 'pickup' | 'duration'>
export type CardLength = Pick<Card, 'pickup' | 'duration' | 'tail'>

const KEYS = ['pickup', 'duration'] as const

/** A shortfall this small is the rounding of a length to whole frames: the padding covers it. */
const NEGLIGIBLE: Seconds = 0.0001
/** A twentieth of a frame */
const DECIMALS = 6

/** A length this near to a whole number of beats is on the grid. */
export const GRID_SLACK: Seconds = 0.003

/** How far a length is past the nearest whole number of steps, or short of it if negative. */
export const offGrid = (length: Seconds, step: Seconds): Seconds => length - Math.max(1, Math.round(length / step)) * step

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

/** The keys that take a card from one timing to another, as a message shows them */
export function spellKeys(to: CardTiming, from: Partial<CardTiming>, tempo?: Tempo): string {
  return KEYS
    .filter(key => Math.abs((to[key] ?? 0) - (from[key] ?? 0)) > NEGLIGIBLE)
    .map(key => `"${key}": ${JSON.stringify(lengthValue(to[key] ?? 0, tempo))}`)
    .join(', ')
}

export function describeTiming({ pickup, duration }: CardTiming, tempo?: Tempo): string {
  return `${spellLength(duration, tempo)}${pickup ? ` after a pickup of ${spellLength(pickup, tempo)}` : ''}`
}

/** Splits a master into its pickup, its musical length and its tail. */
export function settleLength(
  { duration: written, pickup }: Partial<CardTiming>, master: Seconds, warn: (message: string) => void, tempo?: Tempo,
): CardLength {
  const spell = (length: Seconds): string =>
    tempo ? `${spellLength(length, tempo)} (${seconds(length)})` : seconds(length)
  const rest = master - (pickup ?? 0)
  if (pickup && rest < LIMITS.shortestCardSeconds) {
    throw new InputError(`"pickup" is ${spell(pickup)}, and the master is ${spell(master)} long. `
      + `At least ${LIMITS.shortestCardSeconds} s must follow the pickup.`)
  }
  let duration = written ?? rest
  const given = `"duration" is ${tempo ? spell(duration) : duration}`
  const described = `the master is ${spell(rest)} long${pickup ? ' after its pickup' : ''}`
  if (duration - rest > LIMITS.roundingSeconds) {
    throw new InputError(`${given}, but ${described}. A bare number is in seconds. `
      + 'Leave "duration" out to use the master\'s length.')
  }
  if (rest - duration > LIMITS.tailSeconds + NEGLIGIBLE) {
    throw new InputError(`${given} and ${described}. `
      + `That leaves a tail of ${seconds(rest - duration)}, over the limit of ${LIMITS.tailSeconds} s.`)
  }
  if (duration - rest > NEGLIGIBLE) {
    warn(`${given}, but ${described}. The master's length is used.`)
    duration = rest
  }
  if (duration < LIMITS.shortestCardSeconds || duration > LIMITS.longestCardSeconds) {
    throw new InputError(`The card is ${spell(duration)} long. `
      + `The limits are ${LIMITS.shortestCardSeconds} s and ${LIMITS.longestCardSeconds / 60} minutes.`)
  }
  return { ...pickup ? { pickup } : {}, duration, tail: rest - duration > NEGLIGIBLE ? rest - duration : 0 }
}

/** The same for a card of an album, with each problem laid at its key. */
export function lengthOfCard(
  { values, sourceOf, tempo }: CardSource, master: Seconds, report: Report,
): Promise<CardLength | undefined> {
  const source = sourceOf(values.pickup && values.duration === undefined ? 'pickup' : 'duration')
  return report.attempt(source, () => settleLength(values, master, message => report.warn(source, message), tempo))
}

import { LIMITS } from '../core/album/limits.ts'
import type { Card } from '../core/album/pressed.ts'
import type { CardFile } from '../core/album/schema.ts'
import type { Seconds } from '../core/units.ts'
import { InputError, type Report } from './problems.ts'
import type { Fields } from './read/fields.ts'

/** A shortfall this small is the rounding of a length to whole frames: the padding covers it. */
const NEGLIGIBLE: Seconds = 0.0001

/** A length this near to a whole number of beats is on the grid. */
export const GRID_SLACK: Seconds = 0.003

/** How far a length is past the nearest whole number of steps, or short of it if negative. */
export const offGrid = (length: Seconds, step: Seconds): Seconds => length - Math.max(1, Math.round(length / step)) * step

export const seconds = (length: Seconds): string => `${Number(length.toFixed(3))} s`

function refuseMismatch(duration: Seconds, rest: Seconds, master: string): void {
  if (duration - rest > LIMITS.roundingSeconds) {
    throw new InputError(`"duration" is ${duration}, but the master is ${master}. "duration" is in seconds; leave it out to use the master's length.`)
  }
  if (rest - duration > LIMITS.tailSeconds + NEGLIGIBLE) {
    throw new InputError(`"duration" is ${duration} and the master is ${master}. That leaves a tail of ${seconds(rest - duration)}, over the limit of ${LIMITS.tailSeconds} s.`)
  }
}

/** Splits a master into its pickup, its musical length and its tail. */
export function settleLength(
  { duration: written, pickup }: Pick<CardFile, 'duration' | 'pickup'>, master: Seconds, warn: (message: string) => void,
): Pick<Card, 'pickup' | 'duration' | 'tail'> {
  const rest = master - (pickup ?? 0)
  if (pickup && rest < LIMITS.shortestCardSeconds) {
    throw new InputError(`"pickup" is ${pickup}, and the master is ${seconds(master)} long. At least ${LIMITS.shortestCardSeconds} s must follow the pickup.`)
  }
  const described = `${seconds(rest)} long${pickup ? ' after its pickup' : ''}`
  let duration = written ?? rest
  refuseMismatch(duration, rest, described)
  if (duration - rest > NEGLIGIBLE) {
    warn(`"duration" is ${duration}, but the master is ${described}. The master's length is used.`)
    duration = rest
  }
  if (duration < LIMITS.shortestCardSeconds || duration > LIMITS.longestCardSeconds) {
    throw new InputError(`The card is ${seconds(duration)} long. The limits are ${LIMITS.shortestCardSeconds} s and ${LIMITS.longestCardSeconds / 60} minutes.`)
  }
  return { ...pickup ? { pickup } : {}, duration, tail: rest - duration > NEGLIGIBLE ? rest - duration : 0 }
}

/** The same for a card of an album, with each problem laid at its key. */
export function lengthOfCard({ values, sourceOf }: Fields<CardFile>, master: Seconds, report: Report): Promise<ReturnType<typeof settleLength> | undefined> {
  const source = sourceOf(values.pickup && values.duration === undefined ? 'pickup' : 'duration')
  return report.attempt(source, () => settleLength(values, master, message => report.warn(source, message)))
}

import { LIMITS } from '../core/album/limits.ts'
import type { Card } from '../core/album/pressed.ts'
import type { Seconds } from '../core/units.ts'
import { InputError } from './problems.ts'

/** A shortfall this small is the rounding of a length to whole frames: the padding covers it. */
const NEGLIGIBLE: Seconds = 0.0001

/** A length this near to a whole number of beats is on the grid. */
export const GRID_SLACK: Seconds = 0.003

/** How far a length is past the nearest whole number of steps, or short of it if negative. */
export const offGrid = (length: Seconds, step: Seconds): Seconds => length - Math.max(1, Math.round(length / step)) * step

export const seconds = (length: Seconds): string => `${Number(length.toFixed(3))} s`

function refuseMismatch(duration: Seconds, master: Seconds): void {
  if (duration - master > LIMITS.roundingSeconds) {
    throw new InputError(`"duration" is ${duration}, but the master is ${seconds(master)} long. "duration" is in seconds; leave it out to use the master's length.`)
  }
  if (master - duration > LIMITS.tailSeconds + NEGLIGIBLE) {
    throw new InputError(`"duration" is ${duration} and the master is ${seconds(master)} long. That leaves a tail of ${seconds(master - duration)}, over the limit of ${LIMITS.tailSeconds} s.`)
  }
}

/** Splits a master into its musical length and its tail. */
export function settleLength(
  written: Seconds | undefined, master: Seconds, warn: (message: string) => void,
): Pick<Card, 'duration' | 'tail'> {
  let duration = written ?? master
  refuseMismatch(duration, master)
  if (duration - master > NEGLIGIBLE) {
    warn(`"duration" is ${duration}, but the master is ${seconds(master)} long. The master's length is used.`)
    duration = master
  }
  if (duration < LIMITS.shortestCardSeconds || duration > LIMITS.longestCardSeconds) {
    throw new InputError(`The card is ${seconds(duration)} long. The limits are ${LIMITS.shortestCardSeconds} s and ${LIMITS.longestCardSeconds / 60} minutes.`)
  }
  return { duration, tail: master - duration > NEGLIGIBLE ? master - duration : 0 }
}

import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import { type CardTiming, keysBetween, NEGLIGIBLE, seconds, spellLength } from '../../core/album/lengths.ts'
import { LIMITS } from '../../core/album/limits.ts'
import { type Card, pickupAt } from '../../core/album/pressed.ts'
import type { Remedy } from '../../core/edit/view.ts'
import type { Seconds } from '../../core/units.ts'
import { InputError, type Report } from '../system/problems.ts'
import type { CardSource } from './read/cards.ts'
import type { LengthMisfit } from '../system/codes/album.ts'
import { type Fault, fault } from '../system/fault.ts'

export type CardLength = Pick<Card, 'pickup' | 'duration' | 'tail'>

/** How far a length is past the nearest whole number of steps, or short of it if negative. */
export const offGrid = (length: Seconds, step: Seconds): Seconds =>
  length - Math.max(1, Math.round(length / step)) * step

/** The keys that take a card from one timing to another, as a message shows them */
export function spellKeys(to: CardTiming, from: Partial<CardTiming>, tempo?: Tempo): string {
  return keysBetween(from, to, tempo).map(({ key, value = 0 }) => `"${key}": ${JSON.stringify(value)}`).join(', ')
}

function describeMisfit({ kind, pickup = 0, duration, master, tempo }: LengthMisfit): string {
  const spell = (length: Seconds): string =>
    tempo ? `${spellLength(length, tempo)} (${seconds(length)})` : seconds(length)
  const rest = master - pickup
  const given = `"duration" is ${tempo ? spell(duration) : duration}`
  const found = `the master is ${spell(rest)} long${pickup ? ' after its pickup' : ''}`
  const { shortestCardSeconds: shortest, longestCardSeconds: longest, tailSeconds: longestTail } = LIMITS
  switch (kind) {
    case 'pickup':
      return `"pickup" is ${spell(pickup)}, and the master is ${spell(master)} long. `
        + `At least ${shortest} s must follow the pickup.`
    case 'too-long':
      return `${given}, but ${found}. A bare number is in seconds. Leave "duration" out to use the master's length.`
    case 'rounded':
      return `${given}, but ${found}. The master's length is used.`
    case 'tail':
      return `${given} and ${found}. `
        + `That leaves a tail of ${seconds(rest - duration)}, over the limit of ${longestTail} s.`
    case 'limits':
      return `The card is ${spell(duration)} long. The limits are ${shortest} s and ${longest / 60} minutes.`
  }
}

/** Splits a master into its pickup, its musical length and its tail. */
export function settleLength(
  { duration: written, pickup }: Partial<CardTiming>, master: Seconds, warn: (fault: Fault) => void, tempo?: Tempo,
): CardLength {
  const rest = master - (pickup ?? 0)
  let duration = written ?? rest
  function misfit(kind: LengthMisfit['kind']): Fault {
    const values = { kind, pickup, duration, master, tempo }
    return fault('length-misfit', values, describeMisfit(values))
  }

  if (pickup && rest < LIMITS.shortestCardSeconds) throw new InputError(misfit('pickup'))
  if (duration - rest > LIMITS.roundingSeconds) throw new InputError(misfit('too-long'))
  if (rest - duration > LIMITS.tailSeconds + NEGLIGIBLE) throw new InputError(misfit('tail'))
  if (duration - rest > NEGLIGIBLE) {
    warn(misfit('rounded'))
    duration = rest
  }
  const isWithinLimits = duration >= LIMITS.shortestCardSeconds && duration <= LIMITS.longestCardSeconds
  if (!isWithinLimits) throw new InputError(misfit('limits'))
  const tail = rest - duration > NEGLIGIBLE ? rest - duration : 0
  return pickup ? { pickup, duration, tail } : { duration, tail }
}

/**
 * The lengths to play a master by, at a rate. Its pickup is played in whole frames, and its duration and tail are all
 * that is left. So the next card meets the last frame of one with no tail, however "duration" was rounded.
 */
export function fitToFrames(length: CardLength, master: Seconds, rate: number): CardLength {
  const rest = master - pickupAt(length, rate) / rate
  const duration = length.tail ? length.duration : rest
  return { ...length, duration, tail: rest - duration }
}

/** For a duration that does not suit the master: all of its whole beats, or with no tempo all of it */
function cureOfLength({ values: { pickup = 0, duration }, tempo }: CardSource, master: Seconds): Remedy['cure'] {
  if (duration === undefined || master - pickup < LIMITS.shortestCardSeconds) return undefined
  if (!tempo) return [{ key: 'duration' }]
  const beat = beatsToSeconds(1, tempo)
  const beats = Math.floor((master - pickup + NEGLIGIBLE) / beat)
  return keysBetween({ duration }, { duration: beats * beat }, tempo)
}

/** The same for a card of an album, with each problem laid at its key. */
export function lengthOfCard(card: CardSource, master: Seconds, report: Report): Promise<CardLength | undefined> {
  const { values, sourceOf, tempo } = card
  const key = values.pickup && values.duration === undefined ? 'pickup' : 'duration'
  const source = { ...sourceOf(key), remedy: { cure: cureOfLength(card, master) } }
  const warn = (misfit: Fault): void => report.warn(source, misfit)
  return report.attempt(source, () => settleLength(values, master, warn, tempo))
}

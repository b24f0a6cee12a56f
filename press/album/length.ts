import { upperFirst } from 'lodash-es'
import { beatsToSeconds, type Tempo } from '../../core/album/bars.ts'
import { type CardTiming, keysBetween, NEGLIGIBLE, seconds, spellLength } from '../../core/album/lengths.ts'
import { LIMITS } from '../../core/album/limits.ts'
import { type Card, pickupAt } from '../../core/album/pressed.ts'
import type { Remedy } from '../../core/edit/view.ts'
import type { Seconds } from '../../core/units.ts'
import { InputError, type Report, type Worded } from '../system/problems.ts'
import type { CardSource } from './read/cards.ts'

export {
  type CardTiming, describeTiming, GRID_SLACK, isSameTiming, lengthValue, seconds, spellLength,
} from '../../core/album/lengths.ts'

export type CardLength = Pick<Card, 'pickup' | 'duration' | 'tail'>

/** How far a length is past the nearest whole number of steps, or short of it if negative. */
export const offGrid = (length: Seconds, step: Seconds): Seconds => length - Math.max(1, Math.round(length / step)) * step

/** The keys that take a card from one timing to another, as a message shows them */
export function spellKeys(to: CardTiming, from: Partial<CardTiming>, tempo?: Tempo): string {
  return keysBetween(from, to, tempo).map(({ key, value = 0 }) => `"${key}": ${JSON.stringify(value)}`).join(', ')
}

/** A sentence that holds those keys. For the editor they are as in "Pickup to 1 beat". */
export function withKeys(
  to: CardTiming, from: Partial<CardTiming>, tempo: Tempo | undefined, sentence: (keys: string) => string,
): Worded {
  const boxes = keysBetween(from, to, tempo)
    .map(({ key, value = 0 }) => `${upperFirst(key)} to ${typeof value === 'number' ? seconds(value) : value}`)
  return { message: sentence(spellKeys(to, from, tempo)), inEditor: sentence(boxes.join(' and ')) }
}

/** Splits a master into its pickup, its musical length and its tail. */
export function settleLength(
  { duration: written, pickup }: Partial<CardTiming>, master: Seconds,
  warn: (message: string, inEditor: string) => void, tempo?: Tempo,
): CardLength {
  const spell = (length: Seconds): string =>
    tempo ? `${spellLength(length, tempo)} (${seconds(length)})` : seconds(length)
  const rest = master - (pickup ?? 0)
  if (pickup && rest < LIMITS.shortestCardSeconds) {
    const fault = `is ${spell(pickup)}, and the master is ${spell(master)} long. `
      + `At least ${LIMITS.shortestCardSeconds} s must follow the pickup.`
    throw new InputError(`"pickup" ${fault}`, { inEditor: `The pickup ${fault}` })
  }
  let duration = written ?? rest
  const given = `"duration" is ${tempo ? spell(duration) : duration}`
  const shown = `The duration is ${spell(duration)}`
  const described = `the master is ${spell(rest)} long${pickup ? ' after its pickup' : ''}`
  if (duration - rest > LIMITS.roundingSeconds) {
    const fault = `, but ${described}. A bare number is in seconds.`
    throw new InputError(`${given}${fault} Leave "duration" out to use the master's length.`,
      { inEditor: `${shown}${fault} Leave it empty to use the master's length.` })
  }
  if (rest - duration > LIMITS.tailSeconds + NEGLIGIBLE) {
    const fault = ` and ${described}. `
      + `That leaves a tail of ${seconds(rest - duration)}, over the limit of ${LIMITS.tailSeconds} s.`
    throw new InputError(given + fault, { inEditor: shown + fault })
  }
  if (duration - rest > NEGLIGIBLE) {
    const fault = `, but ${described}. The master's length is used.`
    warn(given + fault, shown + fault)
    duration = rest
  }
  if (duration < LIMITS.shortestCardSeconds || duration > LIMITS.longestCardSeconds) {
    throw new InputError(`The card is ${spell(duration)} long. `
      + `The limits are ${LIMITS.shortestCardSeconds} s and ${LIMITS.longestCardSeconds / 60} minutes.`)
  }
  return { ...pickup ? { pickup } : {}, duration, tail: rest - duration > NEGLIGIBLE ? rest - duration : 0 }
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
  const warn = (message: string, inEditor: string): void => report.warn({ ...source, inEditor }, message)
  return report.attempt(source, () => settleLength(values, master, warn, tempo))
}

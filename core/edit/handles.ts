// Where the two handles of a card's waveform may go: the first downbeat, and the end of the last bar.
import { beatsToSeconds, type Tempo } from '../album/bars.ts'
import { type CardTiming, NEGLIGIBLE } from '../album/lengths.ts'
import { LIMITS } from '../album/limits.ts'
import type { Seconds } from '../units.ts'

export type Handle = keyof CardTiming

export interface TimedMaster {
  /** Of the whole master */
  length: Seconds
  tempo?: Tempo
}

/** A handle that moves freely still stops on these, so that the file gets a short number. */
export const FINE_STEP: Seconds = 0.001
const STEPS_WITHOUT_TEMPO = { small: 0.01, large: 1 }
/** A pickup may be half a beat. A length that is not whole beats would put the next card out of time. */
const SNAP_BEATS: Record<Handle, number> = { pickup: 0.5, duration: 1 }

/** As it is played: a duration that is not given, or is too long, ends with the master. */
export function playedTiming({ pickup = 0, duration }: Partial<CardTiming>, length: Seconds): Required<CardTiming> {
  const rest = Math.max(0, length - pickup)
  return { pickup, duration: duration !== undefined && duration <= rest + NEGLIGIBLE ? duration : rest }
}

export function rangeOf(handle: Handle, pickup: Seconds, length: Seconds): [least: Seconds, most: Seconds] {
  const { pickupSeconds, shortestCardSeconds, longestCardSeconds, tailSeconds } = LIMITS
  if (handle === 'pickup') return [0, Math.max(0, Math.min(pickupSeconds, length - shortestCardSeconds))]
  const rest = length - pickup
  return [Math.max(shortestCardSeconds, rest - tailSeconds), Math.min(longestCardSeconds, rest)]
}

/** What an arrow key moves a handle by, or with `isLarge` a page key */
export function stepOf(handle: Handle, tempo: Tempo | undefined, isLarge: boolean = false): Seconds {
  if (!tempo) return STEPS_WITHOUT_TEMPO[isLarge ? 'large' : 'small']
  return beatsToSeconds(isLarge ? tempo.beatsPerBar : SNAP_BEATS[handle], tempo)
}

function snap(value: Seconds, step: Seconds, [least, most]: [Seconds, Seconds]): Seconds {
  const first = Math.ceil((least - NEGLIGIBLE / 2) / step)
  const last = Math.floor((most + NEGLIGIBLE / 2) / step)
  if (first > last) return step > FINE_STEP ? snap(value, FINE_STEP, [least, most]) : most
  return Math.max(0, first, Math.min(last, Math.round(value / step))) * step
}

/**
 * The bars move with the first downbeat, so the duration changes only if the master leaves no room for it.
 * @param value The pickup or the duration that is wanted.
 */
export function moveHandle(
  timing: Required<CardTiming>, handle: Handle, value: Seconds, { length, tempo }: TimedMaster, isFree: boolean,
): Required<CardTiming> {
  const place = (own: Handle, wanted: Seconds, pickup: Seconds, isOwnFree: boolean): Seconds =>
    snap(wanted, isOwnFree || !tempo ? FINE_STEP : stepOf(own, tempo), rangeOf(own, pickup, length))
  if (handle === 'duration') return { ...timing, duration: place('duration', value, timing.pickup, isFree) }
  const pickup = place('pickup', value, 0, isFree)
  const [least, most] = rangeOf('duration', pickup, length)
  const stillFits = timing.duration >= least - NEGLIGIBLE && timing.duration <= most + NEGLIGIBLE
  return { pickup, duration: stillFits ? timing.duration : place('duration', timing.duration, pickup, false) }
}

/** The next line of a grid in one direction, also from a place that is between two */
export function nextLine(value: Seconds, step: Seconds, direction: 1 | -1): Seconds {
  const lines = (value + direction * NEGLIGIBLE) / step
  return (direction > 0 ? Math.floor(lines) + 1 : Math.ceil(lines) - 1) * step
}

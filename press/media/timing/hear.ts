// Samples in; a pickup, a length and how sure they are out. docs/import.md explains the method.
import { beatsToSeconds, type Tempo } from '../../../core/album/bars.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Seconds } from '../../../core/units.ts'
import { type CardTiming, GRID_SLACK } from '../../../core/album/lengths.ts'
import { candidatesOf, NEARLY } from './candidates.ts'
import { gridOriginOf, otherTempoOf } from './pulse.ts'
import { amongOthers, type Reading, readingsOf } from './readings.ts'
import type { Spectrogram } from './spectrogram.ts'
import { stepsOf } from './steps.ts'
import WEIGHTS from './weights.json' with { type: 'json' }

/** What one piece's own sound says */
interface Hearing {
  tempo: Tempo
  length: Seconds
  /** The readings' pickups count from here. */
  origin: Seconds
  readings: Reading[]
  /** The origin was found by ear, and so is good only to a few milliseconds. */
  isOffGrid?: boolean
  otherBpm?: number
}

export type Doubt
  = | { kind: 'sound' | 'off grid' | 'marks' }
    | { kind: 'tempo', bpm: number }
    | { kind: 'tail', tail: Seconds }

export interface Guess {
  timing: CardTiming
  next?: CardTiming
  probability: number
  doubt?: Doubt
}

/** A reading that is less likely than this gets a warning. */
export const SURE = 0.95
const READINGS_KEPT = 40

/** @param downbeat The first one, if it is known. */
export function hear(spectrogram: Spectrogram, tempo: Tempo, downbeat?: Seconds): Hearing {
  const { length } = spectrogram
  const otherBpm = otherTempoOf(spectrogram, tempo.bpm)
  // At the wrong tempo, any pickup that was heard would be chance.
  const known = downbeat ?? (otherBpm ? 0 : undefined)
  const origin = known ?? gridOriginOf(spectrogram, tempo.bpm)
  if (length - origin + NEARLY < beatsToSeconds(tempo.beatsPerBar, tempo)) {
    return { tempo, length, origin: known ?? 0, readings: [] }
  }
  const candidates = candidatesOf(stepsOf(spectrogram, tempo, origin)).filter(({ pickup, length }) =>
    (known === undefined || !pickup) && beatsToSeconds(length, tempo) >= LIMITS.shortestCardSeconds)
  return {
    tempo, length, origin, otherBpm,
    readings: readingsOf(candidates, WEIGHTS).slice(0, READINGS_KEPT),
    isOffGrid: origin > 0 && known === undefined,
  }
}

/** A pickup of nothing is left out. */
export const timingFrom = (pickup: Seconds, duration: Seconds): CardTiming =>
  pickup ? { pickup, duration } : { duration }

export function timingOf(reading: Reading, { origin, tempo }: Hearing): CardTiming {
  return timingFrom(origin + beatsToSeconds(reading.pickup, tempo), beatsToSeconds(reading.length, tempo))
}

/** Adds the fewest bars that leave a tail within its limit. Those are beats, if a bar would pass the master's end. */
function withShorterTail(timing: CardTiming, tail: Seconds, tempo: Tempo): CardTiming {
  const beat = beatsToSeconds(1, tempo)
  const added = [tempo.beatsPerBar * beat, beat].map(unit => Math.ceil((tail - LIMITS.tailSeconds) / unit) * unit)
  return { ...timing, duration: timing.duration + added.find(extra => extra <= tail)! }
}

/** @param others The likeliest reading of each of the album's other pieces. */
export function guessTiming(hearing: Hearing, others: Reading[]): Guess {
  const { tempo, length, origin, isOffGrid, otherBpm } = hearing
  const [best, second] = amongOthers(hearing.readings, others, WEIGHTS)
  // Less than a bar is played whole.
  if (!best) return { timing: timingFrom(origin, length - origin), probability: 1 }
  const { probability, tail } = best
  const timing = timingOf(best, hearing)
  if (tail > LIMITS.tailSeconds + 1e-4) {
    return { timing: withShorterTail(timing, tail, tempo), next: timing, probability, doubt: { kind: 'tail', tail } }
  }
  const bar = beatsToSeconds(tempo.beatsPerBar, tempo)
  const isPhraseWithRest = Math.abs(tail - bar) <= GRID_SLACK && (best.length / tempo.beatsPerBar) % 4 === 3
  // No sound tells four bars of which the last is a rest from three bars and one of tail. The first is likelier.
  if (isPhraseWithRest && !otherBpm) {
    const whole = timingOf({ ...best, length: best.length + tempo.beatsPerBar }, hearing)
    return { timing: whole, next: timing, probability: 0.5, doubt: { kind: 'sound' } }
  }
  const guess = { timing, next: second && timingOf(second, hearing), probability }
  if (otherBpm) return { ...guess, doubt: { kind: 'tempo', bpm: otherBpm } }
  if (isOffGrid) return { ...guess, doubt: { kind: 'off grid' } }
  return probability < SURE ? { ...guess, doubt: { kind: 'sound' } } : guess
}

/** Each piece is evidence for the others. */
export function guessAlbum(hearings: Hearing[], settled: Reading[] = []): Guess[] {
  return hearings.map((hearing) => {
    const others = hearings.flatMap(other => other === hearing ? [] : other.readings.slice(0, 1))
    return guessTiming(hearing, [...others, ...settled])
  })
}

// What a file says of its own timing comes before what is heard in it.
import { beatsToSeconds, secondsToBeats, type Tempo } from '../../../core/album/bars.ts'
import { LIMITS } from '../../../core/album/limits.ts'
import type { Seconds } from '../../../core/units.ts'
import { type CardTiming, GRID_SLACK, isSameTiming } from '../../../core/album/lengths.ts'
import { type Guess, SURE, timingFrom } from './hear.ts'

export interface Marks extends Partial<Tempo> {
  /** The first downbeat and the last bar line, in the master */
  start?: Seconds
  end?: Seconds
  /** A count of beats gives only this. */
  duration?: Seconds
  /** The ends are markers, or a region, that do not say what they mark. */
  isLoose?: boolean
  isRegion?: boolean
}

/** Marks are in whole frames or milliseconds, and the grid is not. */
const ROUNDING: Seconds = 0.0006

/** Stands for a bar where there is no tempo. */
const USUAL_BAR: Seconds = 2

function snapped(time: Seconds, tempo?: Tempo): Seconds {
  const line = tempo ? beatsToSeconds(Math.round(4 * secondsToBeats(time, tempo)) / 4, tempo) : time
  return Math.abs(line - time) <= ROUNDING ? line : time
}

/** Without the marks that no card could follow, such as a sampler's short loop in the middle of a sound */
export function usableMarks({ start, end, duration, ...rest }: Marks, length: Seconds): Marks {
  const isEnd = (time?: Seconds): boolean => time !== undefined && time >= LIMITS.shortestCardSeconds
    && time <= length + GRID_SLACK && length - time <= LIMITS.tailSeconds
  const isStart = start !== undefined && start <= LIMITS.pickupSeconds
    && (end ?? length) - start >= LIMITS.shortestCardSeconds && (end === undefined || isEnd(end))
  return {
    ...rest,
    start: isStart ? start : undefined,
    end: isEnd(end) ? end : undefined,
    duration: isEnd(duration) ? duration : undefined,
  }
}

/** Without the marks that make no sense at the tempo at which the piece is heard */
export function marksAt(marks: Marks, tempo?: Tempo): Marks {
  const bar = tempo ? beatsToSeconds(tempo.beatsPerBar, tempo) : USUAL_BAR
  if (marks.isLoose && !marks.isRegion && (marks.start ?? 0) > bar) return {}
  const isAtOtherTempo = tempo && marks.bpm && Math.abs(marks.bpm - tempo.bpm) > 0.05
  return isAtOtherTempo ? { ...marks, duration: undefined } : marks
}

function markedTiming({ start, end, duration }: Marks, heard: CardTiming, length: Seconds): CardTiming | undefined {
  if (end !== undefined) {
    const pickup = start ?? heard.pickup ?? 0
    return { pickup, duration: end - pickup }
  }
  if (duration === undefined) return undefined
  if (start !== undefined) return start + duration <= length + GRID_SLACK ? { pickup: start, duration } : undefined
  return Math.abs(heard.duration - duration) <= GRID_SLACK ? heard : { duration }
}

/** @param heard What the sound alone says, from the marked start if there is one. */
export function followMarks(marks: Marks, heard: Guess, length: Seconds, tempo?: Tempo): Guess {
  const marked = markedTiming(marks, heard.timing, length)
  if (!marked) return heard
  const pickup = snapped(marked.pickup ?? 0, tempo)
  const timing = timingFrom(pickup, snapped(marked.duration, tempo))
  // Some programs mark the whole of any file that they export, tail and all.
  const spansFile = tempo && !pickup && length - timing.duration < beatsToSeconds(1, tempo)
  const isDoubtful = (spansFile || marks.isLoose) && heard.probability >= SURE && !isSameTiming(timing, heard.timing)
  if (isDoubtful) return { timing, next: heard.timing, probability: 0, doubt: { kind: 'marks' } }
  return { timing, probability: 1 }
}

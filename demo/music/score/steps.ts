// Patterns have one character for each sixteenth and repeat every one or two bars. Spaces are
// for the eye, . is a rest and - holds the step before. The other characters depend on the part:
//
//   drums and chords   X strong, x medium, o soft
//   bass               1 3 5 7 8 degrees above the root, > a step into the next bar's root
//   figures            1 to 4 the chord's voices from the bottom, 5 to 8 the same an octave up
import { BEATS_PER_BAR } from '../../deck.ts'
import type { Note } from './types.ts'

export const STEPS_PER_BEAT = 4
export const STEPS_PER_BAR = STEPS_PER_BEAT * BEATS_PER_BAR

export const STRENGTHS: Record<string, number> = { X: 1, x: 0.7, o: 0.38 }

export interface Step {
  symbol: string
  /** From the start of the bar. */
  beat: number
  beats: number
}

/** The steps that the pattern plays in a card's bar number `bar`. */
export function stepsInBar(pattern: string, bar: number): Step[] {
  const symbols = pattern.replaceAll(' ', '')
  if (symbols.length % STEPS_PER_BAR) throw new Error(`The pattern "${pattern}" is not a whole number of bars`)
  const start = bar * STEPS_PER_BAR % symbols.length
  return readSteps(symbols.slice(start, start + STEPS_PER_BAR))
}

/** The steps of a pattern shorter than a bar, placed so that it ends with the bar. */
export function stepsToBarLine(pattern: string): Step[] {
  return readSteps(pattern.replaceAll(' ', '').padStart(STEPS_PER_BAR, '.'))
}

function readSteps(symbols: string): Step[] {
  return [...symbols.matchAll(/[^.-]-*/g)].map(({ 0: held, index }) => ({
    symbol: held.charAt(0),
    beat: index / STEPS_PER_BEAT,
    beats: held.length / STEPS_PER_BEAT,
  }))
}

/** A note of the card from a note or step of one of its bars. */
export function noteAt(
  bar: number, { beat, beats }: Pick<Step, 'beat' | 'beats'>, pitch: number, velocity: number, pan = 0,
): Note {
  return { beat: bar * BEATS_PER_BAR + beat, beats, pitch, velocity, pan, take: 0 }
}

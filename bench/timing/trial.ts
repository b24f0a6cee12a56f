// Hears generated albums, and tallies how often that is right.
import { round } from 'lodash-es'
import { beatsToSeconds } from '../../core/album/bars.ts'
import { guessAlbum, hear } from '../../press/media/timing/hear.ts'
import { type Spectrogram, spectrogramOf } from '../../press/media/timing/spectrogram.ts'
import { type CardTiming, isSameTiming } from '../../core/album/lengths.ts'
import { makeAlbum } from './albums.ts'
import type { Plan } from './piece.ts'
import { type Half, RATE } from './samples.ts'

export interface Outcome extends Plan {
  isRight: boolean
  isNextRight: boolean
  isWarned: boolean
}

export function analyseAlbum(half: Half, number: number): (Plan & { spectrogram: Spectrogram })[] {
  return makeAlbum(half, number).map(({ samples, ...plan }) =>
    ({ ...plan, spectrogram: spectrogramOf({ rate: RATE, channels: [samples] }) }))
}

export function tryAlbum(half: Half, number: number): Outcome[] {
  const pieces = analyseAlbum(half, number)
  const guesses = guessAlbum(pieces.map(({ spectrogram, bpm, beatsPerBar }) => hear(spectrogram, { bpm, beatsPerBar })))
  return pieces.map(({ spectrogram: _, ...plan }, index) => {
    const { timing, next, doubt } = guesses[index]!
    const truth = { pickup: beatsToSeconds(plan.pickup, plan), duration: beatsToSeconds(plan.length, plan) }
    const isTrue = (guess?: CardTiming): boolean => !!guess && isSameTiming(guess, truth)
    return { ...plan, isRight: isTrue(timing), isNextRight: isTrue(next), isWarned: !!doubt }
  })
}

/** In percent */
export function tally(
  outcomes: Outcome[],
): Record<'pieces' | 'right' | 'rightOrNext' | 'warned' | 'wrongUnwarned', number> {
  const share = (test: (outcome: Outcome) => boolean): number =>
    round(100 * outcomes.filter(test).length / outcomes.length, 1)
  return {
    pieces: outcomes.length,
    right: share(({ isRight }) => isRight),
    rightOrNext: share(({ isRight, isNextRight }) => isRight || isNextRight),
    warned: share(({ isWarned }) => isWarned),
    wrongUnwarned: share(({ isRight, isWarned }) => !isRight && !isWarned),
  }
}

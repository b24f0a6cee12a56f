import { BEATS_PER_BAR } from '../../deck.ts'
import { endsSection } from './form.ts'
import type { Bar } from './form.ts'
import { isPentatonic, rubs, rubsInSomeOctave, stepInKey } from './harmony.ts'
import { noteAt, stepsInBar, STRENGTHS } from './steps.ts'
import type { Note } from './types.ts'

const FLOATING_BASS = '1--- ---- ---- ---.  1--- ---- --5- -->.'
/** Beats between the voices of a chord, as a hand spreads them. */
const STRUM = 0.012
const CHORD_PANS = [-0.45, 0.45, -0.55, 0.55]

function bassPitch(symbol: string, { chord: { root }, voicing }: Bar, next: Bar | undefined): number {
  if (symbol === '>') {
    const target = next?.chord.root ?? root
    const side = target > root ? -1 : 1
    const neighbour = stepInKey(target, side)
    // Between roots a step apart there is no passing note, so leap from the fifth.
    return next && neighbour !== root ? neighbour : root + 7
  }
  const pitch = stepInKey(root, Number(symbol) - 1)
  // A major seventh in the bass sounds like a missed octave, and a third spoils a suspended chord.
  const sour = pitch - root === 11 || (symbol === '3' && voicing.some(voice => rubs(voice, pitch)))
  return sour ? root + 7 : pitch
}

export function bassNotes(pattern: string, bar: Bar, next: Bar | undefined): Note[] {
  return stepsInBar(bar.texture === 'floating' ? FLOATING_BASS : pattern, bar.index).map((step) => {
    const written = bassPitch(step.symbol, bar, next)
    const pitch = bar.atJoin && !isPentatonic(written) && written % 12 !== bar.chord.root % 12
      ? bar.chord.root
      : written
    const velocity = (step.beat % 1 === 0 ? 1 : 0.86) * (bar.texture === 'floating' ? 0.72 : 1)
    return noteAt(bar.index, { beat: step.beat, beats: step.beats - 0.06 }, pitch, velocity)
  })
}

export function chordNotes(pattern: string, bar: Bar): Note[] {
  if (bar.texture === 'floating') return []
  const steps = stepsInBar(pattern, bar.index)
  // A card states its harmony on its first beat, even where the pattern is all offbeats.
  const firstBeat = steps[0]?.beat ?? BEATS_PER_BAR
  if (bar.index === 0 && firstBeat > 0) steps.unshift({ symbol: 'x', beat: 0, beats: firstBeat })
  return steps.flatMap(({ symbol, beat, beats }) => bar.voicing.map((pitch, voice) => {
    const timing = { beat: beat + voice * STRUM, beats: beats - 0.08 }
    return noteAt(bar.index, timing, pitch, STRENGTHS[symbol]! * (voice === 3 ? 1 : 0.85), CHORD_PANS[voice])
  }))
}

/** The broken chord runs through full and floating sections, and elsewhere only where the tune leaves room. */
export function figureNotes(pattern: string, bar: Bar): Note[] {
  const running = bar.texture === 'full' || bar.texture === 'floating' || bar.phrase === 'vamp'
  if (!running && !endsSection(bar) && !(bar.texture === 'steady' && bar.index % 2 === 1)) return []
  return stepsInBar(pattern, bar.index).flatMap((step, count) => {
    const position = Number(step.symbol) - 1
    const pitch = bar.voicing[position % 4]! + (position < 4 ? 0 : 12)
    const clashes = bar.tune.some(note =>
      rubsInSomeOctave(note.pitch, pitch) && note.beat < step.beat + 1 && step.beat < note.beat + note.beats)
    const offBeat = step.beat % 0.5 === 0 ? 0.82 : 0.66
    const stress = step.beat % 1 === 0 ? 1 : offBeat
    const velocity = stress * (bar.texture === 'floating' ? 1.3 : 1)
    return clashes ? [] : [noteAt(bar.index, step, pitch, velocity, count % 2 ? 0.55 : -0.55)]
  })
}

const PAD_VELOCITIES = { light: 0, steady: 0.65, full: 0.9, floating: 1.45 }

/** The second voice from the bottom goes up an octave, which opens the chord and keeps it off the keys. */
export function padNotes(bar: Bar): Note[] {
  const velocity = PAD_VELOCITIES[bar.texture]
  if (!velocity) return []
  return bar.voicing.map((pitch, voice) => {
    const lifted = voice === 1 && ![...bar.voicing, ...bar.tune.map(note => note.pitch)].some(other =>
      rubs(other, pitch + 12))
    const timing = { beat: 0, beats: BEATS_PER_BAR - 0.15 }
    return noteAt(bar.index, timing, lifted ? pitch + 12 : pitch, velocity, [-0.5, 0.8, -0.8, 0.5][voice])
  })
}

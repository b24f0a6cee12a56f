// Tunes are written in a small part of ABC notation, with a chord at the head of each bar:
//
//   'Dm: A3 c d2 z2 | Bb: f3/ d/ c2 -4'
//
// C to B is the octave from middle C, c to b the one above; B is flat. z is a rest and - holds
// the note before. A number gives the length in eighths, and a slash halves it.
import { BEATS_PER_BAR } from '../../deck.ts'
import { CHORDS, NOTE_NAMES } from './harmony.ts'
import type { Chord } from './harmony.ts'

export interface TuneNote {
  /** From the start of the bar. */
  beat: number
  beats: number
  pitch: number
}

export interface SheetBar {
  chord: Chord
  tune: TuneNote[]
}

export function readLeadSheet(sheet: string): SheetBar[] {
  let sounding: TuneNote | undefined
  return sheet.split('|').map((text) => {
    const [name = '', ...tokens] = text.trim().split(/:? +/)
    const chord = CHORDS[name]
    if (!chord) throw new Error(`Unknown chord in the bar "${text}"`)
    const tune: TuneNote[] = []
    let beat = 0
    for (const token of tokens) {
      const [, letter, eighths, halved] = /^([A-Ga-gz-])(\d?)(\/?)$/.exec(token) ?? []
      if (!letter) throw new Error(`Cannot read "${token}" in the bar "${text}"`)
      const beats = Number(eighths || 1) / (halved ? 4 : 2)
      if (letter === 'z') {
        sounding = undefined
      }
      else if (letter === '-') {
        if (sounding) sounding.beats += beats
      }
      else {
        const upper = letter.toUpperCase()
        sounding = { beat, beats, pitch: (letter === upper ? 60 : 72) + NOTE_NAMES[upper]! }
        tune.push(sounding)
      }
      beat += beats
    }
    if (beat !== BEATS_PER_BAR) throw new Error(`The bar "${text}" has ${beat} beats`)
    return { chord, tune }
  })
}

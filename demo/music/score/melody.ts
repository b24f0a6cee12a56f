import { SECTION_BARS } from './form.ts'
import type { Bar } from './form.ts'
import { rubs } from './harmony.ts'
import type { TuneNote } from './lead-sheet.ts'
import { noteAt } from './steps.ts'
import type { Note } from './types.ts'

/** A player leans on high and long notes, and lifts a little before the next one. */
function sing(bar: Bar, note: TuneNote, pitch = note.pitch): Note {
  const weight = 0.74 + 0.008 * (note.pitch - 72) + 0.14 * Math.min(1, note.beats) + (note.beat % 2 === 0 ? 0.05 : 0)
  return noteAt(bar.index, { beat: note.beat, beats: note.beats * 0.9 }, pitch, weight)
}

export function leadNotes(bar: Bar): Note[] {
  return bar.phrase === 'call' || bar.phrase === 'answer' ? bar.tune.map(note => sing(bar, note)) : []
}

/** The second voice has the bridge, and in a vamp it hints at every other bar of the call. */
export function secondNotes(bar: Bar): Note[] {
  if (bar.phrase === 'bridge') return bar.tune.map(note => sing(bar, note))
  if (bar.phrase !== 'vamp' || bar.index % 2 === 1) return []
  return bar.tune.slice(0, 3).map(note => sing(bar, note)).map(note => ({ ...note, velocity: note.velocity * 0.7 }))
}

/** In the last section the tune's longer notes gain a harmony: a chord tone a third to a sixth below. */
export function descantNotes(bar: Bar, bars: Bar[]): Note[] {
  if (bar.index < bars.length - SECTION_BARS) return []
  return bar.tune.filter(({ beats }) => beats >= 0.75).flatMap((note) => {
    const pitch = [3, 4, 8, 9, 5, 7]
      .map(interval => note.pitch - interval)
      .find(below =>
        bar.voicing.some(voice => voice % 12 === below % 12) && !bar.voicing.some(voice => rubs(voice, below)))
    return pitch ? [sing(bar, note, pitch)] : []
  })
}

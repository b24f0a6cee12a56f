import type { DemoCard } from '../../deck.ts'
import { seededRandom } from '../random.ts'
import type { Random } from '../random.ts'
import type { PitchedName } from '../sound/samples.ts'
import { pieceOf, STYLES } from '../suits/index.ts'
import { bassNotes, chordNotes, figureNotes, padNotes } from './accompaniment.ts'
import { drumParts } from './drums.ts'
import { layOutBars } from './form.ts'
import type { Bar } from './form.ts'
import { descantNotes, leadNotes, secondNotes } from './melody.ts'
import { STEPS_PER_BEAT } from './steps.ts'
import type { Note, Part, PitchedRole, Score } from './types.ts'

/** Beats by which a note may be early or late: 4 ms. */
const LOOSENESS = 0.008
/** Semitones by which an instrument sounds above what is written. */
const TRANSPOSITIONS: Partial<Record<PitchedName, number>> = { celesta: 12 }

/** Writes out every note of a card from its piece and the style of its suit. */
export function arrange(card: DemoCard): Score {
  const style = STYLES[card.suit]
  const piece = pieceOf(card)
  const bars = layOutBars(piece)
  if (bars.length !== card.bars) {
    throw new Error(`"${card.title}" is written with ${bars.length} bars, not ${card.bars}`)
  }

  const part = (role: PitchedRole, instrument: PitchedName, notesIn: (bar: Bar) => Note[]): Part => {
    const notes = bars.flatMap(notesIn).map(
      note => ({ ...note, pitch: note.pitch + (TRANSPOSITIONS[instrument] ?? 0) }),
    )
    return { role, instrument, channel: style.channels[role], notes }
  }
  const [lead, second, pad] = piece.voices
  const parts = [
    part('lead', lead, leadNotes),
    part('second', second, secondNotes),
    part('descant', second, bar => descantNotes(bar, bars)),
    part('chords', piece.chords[0], bar => chordNotes(piece.chords[1], bar)),
    part('figure', piece.figure[0], bar => figureNotes(piece.figure[1], bar)),
    part('pad', pad, padNotes),
    part('bass', style.bass, bar => bassNotes(piece.bass, bar, bars[bar.index + 1])),
    ...drumParts(piece.groove, style, bars, card.rank),
  ]

  const random = seededRandom(card.slug)
  const played = parts.filter(({ notes }) => notes.length > 0).map(each => withFeel(each, piece.groove.swing, random))
  return { bars: card.bars, room: style.room, parts: played }
}

/** Swing, and the small unevenness of hands. Kick and bass stay on the grid and hold the time. */
function withFeel(part: Part, swing: number, random: Random): Part {
  const looseness = part.role === 'kick' || part.role === 'bass' ? 0 : LOOSENESS
  const notes = part.notes.map((note) => {
    const late = Math.round(note.beat * STEPS_PER_BEAT) % 2 === 1 ? swing : 0
    const beat = note.beat === 0 ? 0 : note.beat + late + looseness * random()
    return { ...note, beat, beats: note.beats - late, velocity: note.velocity * (1 + 0.07 * random()) }
  })
  return { ...part, notes }
}

import type { DemoCard, Suit } from '../../deck.ts'
import type { Piece, Style } from '../score/types.ts'
import { TIDES_STYLE, GROOVES, BASS, CHORDS, FIGURES } from './tides-style.ts'

export const STYLES: Record<Suit, Style> = { tides: TIDES_STYLE, embers: TIDES_STYLE, groves: TIDES_STYLE, stars: TIDES_STYLE }

export function pieceOf({ bars }: DemoCard): Piece {
  return {
    form: bars === 8 ? 'miniature' : bars === 12 ? 'short' : bars === 20 ? 'long' : 'song',
    voices: ['melodica', 'vibes', 'warmPad'], groove: GROOVES.halfTime, bass: BASS.roots,
    chords: ['electricPiano', CHORDS.lapping], figure: ['harp', FIGURES.ripple],
    call: 'Dm: A3 c d4 | Bb: z2 f2 d2 c2 | F: A3 c A2 F2 | C: G6 z2',
    answer: 'Gm: G3 A B2 A G | Dm: F2 D4 z2',
    bridge: 'Bb: f3 d f2 g2 | C: e4 c4 | Am: e3 c e2 g2 | Csus: f2 d4 z2',
  }
}

import type { DemoCard, Suit } from '../../deck.ts'
import type { Piece, Style } from '../score/types.ts'
import { EMBERS_STYLE } from './embers-style.ts'
import { EMBERS } from './embers.ts'
import { GROVES_STYLE } from './groves-style.ts'
import { GROVES } from './groves.ts'
import { STARS_STYLE } from './stars-style.ts'
import { STARS } from './stars.ts'
import { TIDES_STYLE } from './tides-style.ts'
import { TIDES } from './tides.ts'

export const STYLES: Record<Suit, Style> = {
  tides: TIDES_STYLE, embers: EMBERS_STYLE, groves: GROVES_STYLE, stars: STARS_STYLE,
}

const PIECES: Record<Suit, Record<string, Piece>> = { tides: TIDES, embers: EMBERS, groves: GROVES, stars: STARS }

export function pieceOf({ suit, title }: DemoCard): Piece {
  const piece = PIECES[suit][title]
  if (!piece) throw new Error(`No piece is written for "${title}" in the suit of ${suit}`)
  return piece
}

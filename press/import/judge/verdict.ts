import { cardFileOf, type Entry } from '../destination/entries.ts'
import type { Piece } from '../pieces/pieces.ts'

/** What a piece is to the album */
export type Verdict = { piece: Piece } & (
  | { kind: 'new', resembles?: Entry }
  | { kind: 'revision', entry: Entry }
  | { kind: 'unused', entry: Entry, reason: string }
  | { kind: 'unclear', why: string }
)

export const revision = (piece: Piece, entry: Entry): Verdict => ({ piece, kind: 'revision', entry })

export const unclear = (piece: Piece, why: string): Verdict => ({ piece, kind: 'unclear', why })

export const unused = (piece: Piece, entry: Entry, reason: string): Verdict =>
  ({ piece, kind: 'unused', entry, reason })

export function withoutCard(piece: Piece, entry: Entry): Verdict {
  if (entry.state === 'deleted') return unused(piece, entry, 'Its card was deleted.')
  return unused(piece, entry, `Its card, ${cardFileOf(entry)}, has an error. Fix that, and add the file again.`)
}

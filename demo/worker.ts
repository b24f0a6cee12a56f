import { writeFile } from 'node:fs/promises'
import { answer } from '../press/system/pool.ts'
import { drawBack, drawFace } from './art/index.ts'
import type { DemoCard } from './deck.ts'
import { composeMaster, SAMPLE_RATE } from './music/index.ts'
import { encodeWav } from './wav.ts'

export type Piece = { path: string } & (
  | { kind: 'master' | 'face', card: DemoCard }
  | { kind: 'loop', card: DemoCard, bars: number }
  | { kind: 'back' }
)

async function writePiece(piece: Piece, path: string): Promise<void> {
  switch (piece.kind) {
    case 'master': return writeFile(path, encodeWav(composeMaster(piece.card), SAMPLE_RATE))
    case 'face': return writeFile(path, drawFace(piece.card))
    // Imported late, since only this piece needs the native libraries.
    case 'loop': return (await import('./film.ts')).filmFace(piece.card, piece.bars, path)
    case 'back': return writeFile(path, drawBack())
  }
}

const JOBS = { writePiece }

export type DemoJobs = typeof JOBS

answer(JOBS)

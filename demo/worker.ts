import { mkdir, rename, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { drawBack, drawFace } from './art/index.ts'
import type { DemoCard } from './deck.ts'
import { composeMaster, SAMPLE_RATE } from './music/index.ts'
import { encodeWav } from './wav.ts'

export type Piece = { path: string } & ({ kind: 'master' | 'face', card: DemoCard } | { kind: 'loop', card: DemoCard, bars: number } | { kind: 'back' })

async function writePiece(piece: Piece, path: string): Promise<void> {
  switch (piece.kind) {
    case 'master': return writeFile(path, encodeWav(composeMaster(piece.card), SAMPLE_RATE))
    case 'face': return writeFile(path, drawFace(piece.card))
    // Imported late, since only this piece needs the native libraries.
    case 'loop': return (await import('./film.ts')).filmFace(piece.card, piece.bars, path)
    case 'back': return writeFile(path, drawBack())
  }
}

export default async function makePiece(piece: Piece): Promise<void> {
  // Renamed into place, so that an interrupted start leaves no half of a file, and two starts at once share none.
  const draft = join(dirname(piece.path), `.${process.pid}.${basename(piece.path)}`)
  await mkdir(dirname(draft), { recursive: true })
  await writePiece(piece, draft)
  await rename(draft, piece.path)
}

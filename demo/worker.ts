import { mkdir, rename, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { drawBack, drawFace } from './art/index.ts'
import type { DemoCard } from './deck.ts'
import { composeCard, SAMPLE_RATE } from './music/index.ts'
import { encodeWav } from './wav.ts'

export type Piece = { path: string } & ({ kind: 'master' | 'face', card: DemoCard } | { kind: 'back' })

function contentOf(piece: Piece): Buffer | string {
  switch (piece.kind) {
    case 'master': return encodeWav(composeCard(piece.card), SAMPLE_RATE)
    case 'face': return drawFace(piece.card)
    case 'back': return drawBack()
  }
}

export default async function makePiece(piece: Piece): Promise<void> {
  // Renamed into place, so that an interrupted start leaves no half of a file.
  const draft = join(dirname(piece.path), `.${basename(piece.path)}`)
  await mkdir(dirname(draft), { recursive: true })
  await writeFile(draft, contentOf(piece))
  await rename(draft, piece.path)
}

import { existsSync } from 'node:fs'
import { glob, rename, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { temporaryIn } from '../press/system/disk/temporaries.ts'
import { makeFolder } from '../press/system/disk/folders.ts'
import { Pool } from '../press/system/pool.ts'
import { DEMO_CARDS, type DemoCard, LOOP_BARS } from './deck.ts'
import type { DemoJobs, Piece } from './worker.ts'

async function lastChange(...patterns: string[]): Promise<number> {
  const sources = await Array.fromAsync(glob(['deck.ts', ...patterns], { cwd: import.meta.dirname }))
  return Math.max(...await Promise.all(sources.map(async file =>
    (await stat(join(import.meta.dirname, file))).mtimeMs)))
}

const facePath = (albumDir: string, { slug }: DemoCard, moving: boolean): string =>
  join(albumDir, `assets/fronts/${slug}.demo.${moving ? 'mp4' : 'svg'}`)

function faceOf(albumDir: string, card: DemoCard): Piece {
  const bars = LOOP_BARS[card.slug]
  const path = facePath(albumDir, card, Boolean(bars))
  return bars ? { kind: 'loop', card, bars, path } : { kind: 'face', card, path }
}

/** The ".demo" in each name keeps it out of git, and lets an editor's own `<slug>.wav` take its place. */
function piecesOf(albumDir: string): Piece[] {
  return [
    { kind: 'back', path: join(albumDir, 'assets/backs/almanac.demo.svg') },
    // In deck order, since the synthesiser's cache of notes holds about one suit.
    ...DEMO_CARDS.map(
      (card): Piece => ({ kind: 'master', card, path: join(albumDir, `assets/audio/${card.slug}.demo.wav`) }),
    ),
    ...DEMO_CARDS.map(card => faceOf(albumDir, card)),
  ]
}

/** Composes and draws whatever is missing, or older than the code that makes it. */
export async function makeDemo(albumDir: string, onProgress: (done: number, total: number) => void): Promise<void> {
  // A face that once was of the other type would leave the press with two.
  await Promise.all(DEMO_CARDS.map(card => rm(facePath(albumDir, card, !LOOP_BARS[card.slug]), { force: true })))
  const [musicChanged, artChanged] = await Promise.all([
    lastChange('music/**/*.ts'), lastChange('art/**/*.ts', 'film.ts'),
  ])
  const wanted: Piece[] = []
  for (const piece of piecesOf(albumDir)) {
    const changed = piece.kind === 'master' ? musicChanged : artChanged
    if (!existsSync(piece.path) || (await stat(piece.path)).mtimeMs < changed) wanted.push(piece)
  }
  if (!wanted.length) return

  await using pool = new Pool<DemoJobs>(new URL('./worker.ts', import.meta.url))
  let done = 0
  onProgress(done, wanted.length)
  await Promise.all(wanted.map(async (piece) => {
    makeFolder(dirname(piece.path))
    // Renamed into place, so that an interrupted start leaves no half of a file.
    using temporary = temporaryIn(dirname(piece.path))
    await pool.run('writePiece', piece, temporary.path)
    await rename(temporary.path, piece.path)
    onProgress(++done, wanted.length)
  }))
}

import { existsSync } from 'node:fs'
import { glob, stat } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import Tinypool from 'tinypool'
import { DEMO_CARDS } from './deck.ts'
import type { Piece } from './worker.ts'

async function lastChange(folder: string): Promise<number> {
  const sources = await Array.fromAsync(glob(['deck.ts', `${folder}/**/*.ts`], { cwd: import.meta.dirname }))
  return Math.max(...await Promise.all(sources.map(async file => (await stat(join(import.meta.dirname, file))).mtimeMs)))
}

/** The ".demo" in each name keeps it out of git, and lets an editor's own `<slug>.wav` take its place. */
function piecesOf(albumDir: string): Piece[] {
  return [
    { kind: 'back', path: join(albumDir, 'assets/backs/almanac.demo.svg') },
    // In deck order, since the synthesiser's cache of notes holds about one suit.
    ...DEMO_CARDS.map((card): Piece => ({ kind: 'master', card, path: join(albumDir, `assets/audio/${card.slug}.demo.wav`) })),
    ...DEMO_CARDS.map((card): Piece => ({ kind: 'face', card, path: join(albumDir, `assets/fronts/${card.slug}.demo.svg`) })),
  ]
}

/** Composes and draws whatever is missing, or older than the code that makes it. */
export async function makeDemo(albumDir: string, onProgress: (done: number, total: number) => void): Promise<void> {
  const [musicChanged, artChanged] = await Promise.all([lastChange('music'), lastChange('art')])
  const wanted: Piece[] = []
  for (const piece of piecesOf(albumDir)) {
    const changed = piece.kind === 'master' ? musicChanged : artChanged
    if (!existsSync(piece.path) || (await stat(piece.path)).mtimeMs < changed) wanted.push(piece)
  }
  if (!wanted.length) return

  const pool = new Tinypool({ filename: new URL('./worker.ts', import.meta.url).href, maxThreads: availableParallelism() })
  let done = 0
  onProgress(done, wanted.length)
  try {
    await Promise.all(wanted.map(piece => pool.run(piece).then(() => onProgress(++done, wanted.length))))
  }
  finally {
    await pool.destroy()
  }
}

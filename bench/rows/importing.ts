import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { PRELOAD } from '../../bin/node.mjs'
import { BENCH_DIR, demoCards, writeAlbum } from '../rig/albums.ts'
import { type Reading, repeat, type Row } from '../rig/figures.ts'

const OUT = join(BENCH_DIR, 'imported')

export const importing: Row = async (_, runs) => {
  const source = writeAlbum('import-52', {}, (await demoCards()).map(({ master }) => ({ master })))
  const command = [...PRELOAD, resolve('cli/main.ts'), 'import', join(source, 'assets/audio'), OUT]
  const timed = (...flags: string[]) => async (): Promise<Reading> => {
    rmSync(OUT, { recursive: true, force: true })
    const start = performance.now()
    execFileSync(process.execPath, [...command, ...flags])
    return { 'time, s': (performance.now() - start) / 1000 }
  }
  const readings = await repeat(runs, { 'with a tempo': timed('--bpm', '120'), 'without': timed() })
  for (const folder of [source, OUT]) rmSync(folder, { recursive: true })
  return { readings, targets: [] }
}

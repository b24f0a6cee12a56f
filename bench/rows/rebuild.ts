import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { writeFiles } from '../../tests/support/album.ts'
import { BENCH_DIR, demoCards, slugAt, writeAlbum } from '../rig/albums.ts'
import { atMost, medianOf, type Reading, repeat, type Row } from '../rig/figures.ts'

const CPU = 'CPU, s'
const CODE_CACHE = join(BENCH_DIR, 'rebuild-cache')
const TICKS_A_SECOND = 100

/** Of every child that has ended, and of its own children. Linux counts it. */
function secondsOfChildren(): number {
  const [user, system] = readFileSync('/proc/self/stat', 'utf8').split(') ')[1]!.split(' ').slice(13)
  return (Number(user) + Number(system)) / TICKS_A_SECOND
}

/** A build of the demo's 52 cards after one title has changed, with all of its media pressed already */
export const rebuild: Row = async (_, runs) => {
  const albumDir = writeAlbum('rebuild', {}, await demoCards())
  let titles = 0

  async function build(): Promise<Reading> {
    writeFiles(albumDir, { [`content/cards/${slugAt(0)}.json`]: { title: `Title ${++titles}` } })
    const env = { ...process.env, XDG_CACHE_HOME: CODE_CACHE }
    const cpuBefore = secondsOfChildren()
    const start = performance.now()
    execFileSync(process.execPath, [resolve('bin/shuffledeck.mjs'), 'build', albumDir], { env, stdio: 'pipe' })
    return { [CPU]: secondsOfChildren() - cpuBefore, 'time, s': (performance.now() - start) / 1000 }
  }

  function compileAndBuild(): Promise<Reading> {
    rmSync(CODE_CACHE, { recursive: true, force: true })
    return build()
  }

  await build()
  const readings = await repeat(runs, { 'compiling the page': compileAndBuild, 'with the page kept': build })
  const cpu = medianOf(readings['with the page kept']!, CPU)
  return { readings, targets: [atMost(9, 'Seconds of CPU after one title has changed', cpu)] }
}

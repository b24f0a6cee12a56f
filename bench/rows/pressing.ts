import { execFile, execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { range } from 'lodash-es'
import { encodeWav } from '../../demo/wav.ts'
import { SOUND_SETTINGS } from '../../press/media/settings.ts'
import { decode } from '../../tests/support/decode.ts'
import { BENCH_DIR, demoCards, mastersOf, writeAlbum } from '../rig/albums.ts'
import { encodeWithCommand } from '../rig/ffmpeg.ts'
import { atMost, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'

const EXCERPT_SECONDS = 8
/** Flat is within this share. */
const FLAT = 0.25
const TIME = 'time, s'
const PEAK = 'peak memory, MB'

/** Of a process and its children */
function megabytesOf(id: number): number {
  const children = readFileSync(`/proc/${id}/task/${id}/children`, 'utf8').split(' ').filter(Boolean)
  return children.reduce((sum, child) => sum + megabytesOf(Number(child)), Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0) / 1000)
}

/** In a new process and with an empty cache, as a first build does it. */
async function press(albumDir: string): Promise<Reading> {
  rmSync(join(albumDir, '.shuffledeck'), { recursive: true, force: true })
  const started = performance.now()
  const running = promisify(execFile)(process.execPath, [resolve('bench/rig/press-once.ts'), albumDir])
  let peak = 0
  const sampler = setInterval(() => {
    try {
      peak = Math.max(peak, megabytesOf(running.child.pid!))
    }
    catch {
      // A process ended while it was being read.
    }
  }, 200)
  await running.finally(() => clearInterval(sampler))
  return { [TIME]: (performance.now() - started) / 1000, [PEAK]: peak }
}

async function runCommandSerially(albumDir: string): Promise<Reading> {
  const started = performance.now()
  for (const master of mastersOf(albumDir)) {
    for (const encoding of Object.values(SOUND_SETTINGS.encodings)) await encodeWithCommand(master, encoding, join(BENCH_DIR, 'command.out'))
  }
  return { [TIME]: (performance.now() - started) / 1000 }
}

export const pressing: Row = async (_, runs) => {
  const masters = (await demoCards()).map(({ master }) => master)
  const whole = writeAlbum('press-52', {}, masters.map(master => ({ master })))
  const withArt = writeAlbum('press-art', {}, await demoCards())
  // Each starts at a frame of its own, since the cache would press equal masters once.
  const excerpts = (count: number): { master: Uint8Array }[] => masters.flatMap((master) => {
    const { channels, rate } = decode(master)
    return range(count / masters.length).map(shift => ({ master: encodeWav(channels.map(channel => channel.subarray(shift, shift + EXCERPT_SECONDS * rate)), rate) }))
  })
  const few = writeAlbum('press-few', {}, excerpts(52))
  const many = writeAlbum('press-many', {}, excerpts(520))
  console.error(String(execFileSync('ffmpeg', ['-version'])).split(' Copyright')[0])

  const readings = await repeat(runs, {
    'Shuffledeck, 52 masters': () => press(whole),
    'the same, with their faces': () => press(withArt),
    'FFmpeg, 52 masters': () => runCommandSerially(whole),
    '52 excerpts': () => press(few),
    '520 excerpts': () => press(many),
  })
  for (const albumDir of [whole, withArt, few, many]) rmSync(albumDir, { recursive: true })
  return {
    readings,
    targets: [
      atMost(0.46, 'the time, over the FFmpeg command\'s', ratioOf(readings, 'Shuffledeck, 52 masters', 'FFmpeg, 52 masters', TIME)),
      atMost(11, 'the time of ten times the cards', ratioOf(readings, '520 excerpts', '52 excerpts', TIME)),
      atMost(1 + FLAT, 'the memory of ten times the cards', ratioOf(readings, '520 excerpts', '52 excerpts', PEAK)),
    ],
  }
}

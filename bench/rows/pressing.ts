import { execFile, execFileSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { range, sum } from 'lodash-es'
import type { Seconds } from '../../core/units.ts'
import { encodeWav } from '../../demo/wav.ts'
import { SOUND_SETTINGS } from '../../press/media/settings.ts'
import { encodeAll } from '../../press/media/sound/encode.ts'
import { resampled } from '../../press/media/sound/published.ts'
import { soundOf } from '../../press/media/sound/sound.ts'
import { NODE_FLAGS } from '../../press/system/node-flags.ts'
import { shuffledeck } from '../../tests/support/command.ts'
import { decode } from '../../tests/support/decode.ts'
import { BENCH_DIR, demoCards, longMaster, mastersOf, writeAlbum } from '../rig/albums.ts'
import { encodeWithCommand } from '../rig/ffmpeg.ts'
import { atMost, type Figures, medianOf, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'

const EXCERPT_SECONDS = 8
/** Flat is within this share. */
const FLAT = 0.25
const TIME = 'time, s'
const PEAK = 'peak memory, MB'
const WORKER_PEAK = 'a worker\'s peak, MB'
const CPU = 'CPU, s'

const childrenOf = (id: number): number[] =>
  readFileSync(`/proc/${id}/task/${id}/children`, 'utf8').split(' ').filter(Boolean).map(Number)

/** @param field The memory that it has now, or the most that it has had */
function megabytesOf(id: number, field: 'VmRSS' | 'VmHWM'): number {
  const kilobytes = new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]
  return Number(kilobytes ?? 0) / 1000
}

/** Of all the processes that this one has started and seen end, and of theirs */
function cpuOfChildren(): Seconds {
  const fields = readFileSync('/proc/self/stat', 'utf8').split(') ').at(-1)!.split(' ')
  return (Number(fields[13]) + Number(fields[14])) / 100
}

async function timed(work: () => Promise<unknown>): Promise<Reading> {
  const started = performance.now()
  const cpu = cpuOfChildren()
  await work()
  return { [TIME]: (performance.now() - started) / 1000, [CPU]: cpuOfChildren() - cpu }
}

/** In a new process and with an empty cache, as a first build does it. */
async function press(albumDir: string): Promise<Reading> {
  rmSync(join(albumDir, '.shuffledeck'), { recursive: true, force: true })
  const running = promisify(execFile)(process.execPath, [...NODE_FLAGS, resolve('bench/rig/press-once.ts'), albumDir])
  const id = running.child.pid!
  let peak = 0
  let workerPeak = 0
  const sampler = setInterval(() => {
    try {
      const workers = childrenOf(id)
      peak = Math.max(peak, sum([id, ...workers].map(each => megabytesOf(each, 'VmRSS'))))
      workerPeak = Math.max(workerPeak, ...workers.map(worker => megabytesOf(worker, 'VmHWM')))
    }
    catch {
      // A process ended while it was being read.
    }
  }, 100)
  const times = await timed(() => running.finally(() => clearInterval(sampler)))
  return { ...times, [PEAK]: peak, [WORKER_PEAK]: workerPeak }
}

const runCommandSerially = (albumDir: string): Promise<Reading> => timed(async () => {
  for (const master of mastersOf(albumDir)) {
    for (const encoding of Object.values(SOUND_SETTINGS.encodings)) {
      await encodeWithCommand(master, encoding, join(BENCH_DIR, 'command.out'))
    }
  }
})

const refuse = (verb: string, albumDir: string): Promise<Reading> => timed(async () => {
  const { stdout, stderr } = await shuffledeck(verb, albumDir) as { stdout: string, stderr: string }
  if (!(stdout + stderr).includes('10 minutes')) throw new Error(`${verb} did not refuse the master. ${stderr}`)
})

/** One card in 24 bits at 96 kHz */
async function writeLongAlbum(seconds: Seconds): Promise<string> {
  const albumDir = writeAlbum(`press-long-${seconds}`, {}, [{ master: await longMaster(seconds, 0) }])
  const path = mastersOf(albumDir)[0]!
  encodeAll(resampled(soundOf(decode(path)), 96_000), [{ path, encoding: { codec: 'pcm_s24le', container: 'wav' } }])
  return albumDir
}

async function pressLongMasters(runs: number): Promise<Figures> {
  const minute = await writeLongAlbum(60)
  const longest = await writeLongAlbum(600)
  const tooLong = await writeLongAlbum(605)
  const readings = await repeat(runs, {
    '1 min at 96 kHz': () => press(minute),
    '10 min at 96 kHz': () => press(longest),
    'build refuses 10:05': () => refuse('build', tooLong),
    'check refuses 10:05': () => refuse('check', tooLong),
  })
  for (const albumDir of [minute, longest, tooLong]) rmSync(albumDir, { recursive: true })
  const growth = ratioOf(readings, '10 min at 96 kHz', '1 min at 96 kHz', WORKER_PEAK)
  const refusals = ['build refuses 10:05', 'check refuses 10:05']
  return {
    readings,
    targets: [
      atMost(500, 'a worker\'s peak for 10 min, in MB', medianOf(readings['10 min at 96 kHz']!, WORKER_PEAK)),
      atMost(1.5, 'the same, over that for 1 min', growth),
      ...refusals.map(name => atMost(3, `${name}, in seconds of CPU`, medianOf(readings[name]!, CPU))),
    ],
  }
}

/** Each starts at a frame of its own, since the cache would press equal masters once. */
function excerptsOf(masters: string[], count: number): { master: Uint8Array }[] {
  return masters.flatMap((master) => {
    const { channels, rate } = decode(master)
    return range(count / masters.length).map((shift) => {
      const excerpt = channels.map(channel => channel.subarray(shift, shift + EXCERPT_SECONDS * rate))
      return { master: encodeWav(excerpt, rate) }
    })
  })
}

export const pressing: Row = async (_, runs) => {
  const masters = (await demoCards()).map(({ master }) => master)
  const whole = writeAlbum('press-52', {}, masters.map(master => ({ master })))
  const withArt = writeAlbum('press-art', {}, await demoCards())
  const few = writeAlbum('press-few', {}, excerptsOf(masters, 52))
  const many = writeAlbum('press-many', {}, excerptsOf(masters, 520))
  console.error(String(execFileSync('ffmpeg', ['-version'])).split(' Copyright')[0])

  const readings = await repeat(runs, {
    'Shuffledeck, 52 masters': () => press(whole),
    'the same, with their faces': () => press(withArt),
    'FFmpeg, 52 masters': () => runCommandSerially(whole),
    '52 excerpts': () => press(few),
    '520 excerpts': () => press(many),
  })
  for (const albumDir of [whole, withArt, few, many]) rmSync(albumDir, { recursive: true })
  const overCommand = ratioOf(readings, 'Shuffledeck, 52 masters', 'FFmpeg, 52 masters', TIME)
  const long = await pressLongMasters(runs)
  return {
    readings: { ...readings, ...long.readings },
    targets: [
      atMost(0.4, 'the time, over the FFmpeg command\'s', overCommand),
      atMost(11, 'the time of ten times the cards', ratioOf(readings, '520 excerpts', '52 excerpts', TIME)),
      atMost(1 + FLAT, 'the memory of ten times the cards', ratioOf(readings, '520 excerpts', '52 excerpts', PEAK)),
      ...long.targets,
    ],
  }
}

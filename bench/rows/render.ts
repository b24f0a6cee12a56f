import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { times } from 'lodash-es'
import { PRELOAD } from '../../bin/node.mjs'
import { fragmentOf } from '../../core/order/link.ts'
import { BENCH_DIR, demoCards, inOrder, mastersOf, writeAlbum } from '../rig/albums.ts'
import { atMost, medianOf, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'

const TIME = 'time, s'
const PEAK = 'peak memory, MB'
const OUT = join(BENCH_DIR, 'render')

/** Prints the process's own peak as it ends. */
const TELL_PEAK = `data:text/javascript,import { readFileSync } from 'node:fs';
  process.on('exit', () => console.log(parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1])))`

async function timed(program: string, ...words: string[]): Promise<Reading> {
  rmSync(OUT, { recursive: true, force: true })
  mkdirSync(OUT, { recursive: true })
  const start = performance.now()
  const printed = execFileSync(program, words, { encoding: 'utf8' })
  const peak = /(\d+)\n$/.exec(printed)?.[1]
  return { [TIME]: (performance.now() - start) / 1000, ...peak && { [PEAK]: Number(peak) / 1000 } }
}

function ours(albumDir: string, link: string, type: string): () => Promise<Reading> {
  const command = [resolve('cli/main.ts'), 'render', albumDir, '--order', link, '--out', join(OUT, `out.${type}`)]
  return () => timed(process.execPath, ...PRELOAD, '--import', TELL_PEAK, ...command)
}

function theirs(files: string[], type: string, ...flags: string[]): () => Promise<Reading> {
  return () => {
    const list = join(BENCH_DIR, 'concat.txt')
    writeFileSync(list, files.map(file => `file '${file}'\n`).join(''))
    return timed('ffmpeg', '-v', 'error', '-f', 'concat', '-safe', '0', '-i', list, ...flags, join(OUT, `out.${type}`))
  }
}

/** The press knows a master by its content, whatever its name. */
function asFlac(...input: string[]): { master: Uint8Array } {
  const path = join(BENCH_DIR, 'master.flac')
  mkdirSync(BENCH_DIR, { recursive: true })
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...input, path])
  return { master: readFileSync(path) }
}

export const render: Row = async (_, runs) => {
  const masters = (await demoCards()).map(({ master }) => master)
  const fromFlac = writeAlbum('render-flac', {}, masters.map(master => asFlac('-i', master)))
  const longer = writeAlbum('render-long', {}, times(4).flatMap(() => masters.map(master => ({ master }))))
  const tenMinutes = asFlac('-stream_loop', '-1', '-i', masters[0]!, '-t', '600', '-ar', '96000')
  const oneCard = writeAlbum('render-96', {}, [tenMinutes])
  const demo = fragmentOf([{ slug: 'aurora' }])
  const readings = await repeat(runs, {
    'WAV to WAV': ours('.', demo, 'wav'),
    'WAV to WAV, FFmpeg': theirs(masters, 'wav', '-c', 'copy'),
    'WAV to FLAC': ours('.', demo, 'flac'),
    'WAV to FLAC, FFmpeg': theirs(masters, 'flac'),
    'FLAC to WAV': ours(fromFlac, inOrder(1), 'wav'),
    'FLAC to WAV, FFmpeg': theirs(mastersOf(fromFlac), 'wav', '-c:a', 'pcm_s24le'),
    'four times as long': ours(longer, inOrder(1), 'wav'),
    '10 min at 96 kHz': ours(oneCard, inOrder(1), 'wav'),
  })
  rmSync(OUT, { recursive: true })
  const speeds = ['WAV to WAV', 'WAV to FLAC', 'FLAC to WAV'].map(job =>
    atMost(1, `${job}, over FFmpeg's concat`, ratioOf(readings, job, `${job}, FFmpeg`, TIME)))
  const memory = [
    atMost(1.1, 'memory with four times the cards', ratioOf(readings, 'four times as long', 'WAV to WAV', PEAK)),
    atMost(500, 'memory for 10 min at 96 kHz, MB', medianOf(readings['10 min at 96 kHz']!, PEAK)),
  ]
  return { readings, targets: [...speeds, ...memory] }
}

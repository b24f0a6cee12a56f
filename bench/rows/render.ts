import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { range } from 'lodash-es'
import { fragmentOf } from '../../core/order/link.ts'
import { BENCH_DIR, demoCards, inOrder, mastersOf, writeAlbum } from '../rig/albums.ts'
import { atMost, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'

const TIME = 'time, s'
const PEAK = 'peak memory, MB'
const OUT = join(BENCH_DIR, 'render')

/** Prints the process's own peak as it ends. */
const TELL_PEAK = `data:text/javascript,import{readFileSync as read}from'fs';process.on('exit',()=>console.log(parseInt(read('/proc/self/status','utf8').split('VmHWM:')[1])))`

async function timed(program: string, ...words: string[]): Promise<Reading> {
  rmSync(OUT, { recursive: true, force: true })
  mkdirSync(OUT, { recursive: true })
  const start = performance.now()
  const printed = execFileSync(program, words, { encoding: 'utf8' })
  const peak = /(\d+)\n$/.exec(printed)?.[1]
  return { [TIME]: (performance.now() - start) / 1000, ...peak && { [PEAK]: Number(peak) / 1000 } }
}

export const render: Row = async (_, runs) => {
  const masters = (await demoCards()).map(({ master }) => master)
  const asFlac = masters.map((master) => {
    const path = join(BENCH_DIR, 'master.flac')
    execFileSync('ffmpeg', ['-v', 'error', '-y', '-i', master, path])
    return { master: readFileSync(path) }
  })
  // The press knows a master by its content, whatever its name.
  const fromFlac = writeAlbum('render-flac', {}, asFlac)
  const longer = writeAlbum('render-long', {}, range(4 * masters.length).map(card => ({ master: masters[card % masters.length]! })))
  const ours = (albumDir: string, link: string, type: string) => () =>
    timed(process.execPath, '--import', TELL_PEAK, resolve('cli/main.ts'), 'render', albumDir, '--order', link, '--out', join(OUT, `out.${type}`))
  const theirs = (files: string[], ...words: string[]) => () => {
    const list = join(BENCH_DIR, 'concat.txt')
    writeFileSync(list, files.map(file => `file '${file}'\n`).join(''))
    return timed('ffmpeg', '-v', 'error', '-f', 'concat', '-safe', '0', '-i', list, ...words.slice(0, -1), join(OUT, words.at(-1)!))
  }
  const demo = fragmentOf([{ slug: 'aurora' }])
  const readings = await repeat(runs, {
    'WAV to WAV': ours('.', demo, 'wav'),
    'WAV to WAV, FFmpeg': theirs(masters, '-c', 'copy', 'out.wav'),
    'WAV to FLAC': ours('.', demo, 'flac'),
    'WAV to FLAC, FFmpeg': theirs(masters, 'out.flac'),
    'FLAC to WAV': ours(fromFlac, inOrder(1), 'wav'),
    'FLAC to WAV, FFmpeg': theirs(mastersOf(fromFlac), '-c:a', 'pcm_s24le', 'out.wav'),
    'four times as long': ours(longer, inOrder(1), 'wav'),
  })
  rmSync(OUT, { recursive: true })
  const speeds = ['WAV to WAV', 'WAV to FLAC', 'FLAC to WAV'].map(job => atMost(1, `${job}, over FFmpeg's concat`, ratioOf(readings, job, `${job}, FFmpeg`, TIME)))
  return { readings, targets: [...speeds, atMost(1.1, 'memory with four times the cards', ratioOf(readings, 'four times as long', 'WAV to WAV', PEAK))] }
}

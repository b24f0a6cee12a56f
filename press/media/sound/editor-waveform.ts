import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { FULL_HEIGHT, packWaveform, type Waveform } from '../../../core/edit/waveform.ts'
import type { Seconds } from '../../../core/units.ts'
import { WAVEFORM_SETTINGS } from '../settings.ts'
import { openMaster } from './open.ts'
import { forEachColumn, lengthOf, type Sound } from './sound.ts'

const FILE = 'waveform.bin'
/** Under 1, so that a quiet tail can still be seen */
const CURVE = 0.7

export function traceWaveform(sound: Sound, column: Seconds): Waveform {
  const count = Math.max(1, Math.floor(sound.frames / Math.max(1, sound.rate * column)))
  const levels = new Float32Array(2 * count).map((_, index) => index % 2 ? -Infinity : Infinity)
  forEachColumn(sound, count, (index, samples, from, until) => {
    let low = levels[2 * index]!
    let high = levels[2 * index + 1]!
    for (let frame = from; frame < until; frame++) {
      low = Math.min(low, samples[frame]!)
      high = Math.max(high, samples[frame]!)
    }
    levels[2 * index] = low
    levels[2 * index + 1] = high
  })
  const peak = levels.reduce((highest, level) => Math.max(highest, Math.abs(level)), 0) || 1
  const heightOf = (level: number): number => Math.sign(level) * (Math.abs(level) / peak) ** CURVE
  const heights = levels.map(level => Math.round(FULL_HEIGHT * heightOf(level)))
  return { length: lengthOf(sound), columns: new Int8Array(heights) }
}

/** The whole of a master, finely enough to place a downbeat by eye. It gives the file's name. */
export async function pressWaveform(folder: string, path: string, isSoundtrack?: boolean): Promise<string> {
  const master = await openMaster(path, { isSoundtrack })
  writeFileSync(join(folder, FILE), packWaveform(traceWaveform(master, WAVEFORM_SETTINGS.column)))
  return FILE
}

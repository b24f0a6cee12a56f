import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packWaveform, traceWaveform } from '../../../core/edit/waveform.ts'
import { WAVEFORM_SETTINGS } from '../settings.ts'
import { decode, decodeSoundtrack } from './decode.ts'

const FILE = 'waveform.bin'

/** The whole of a master, finely enough to place a downbeat by eye. It gives the file's name. */
export function pressWaveform(folder: string, path: string, isSoundtrack?: boolean): string {
  const { channels, rate } = isSoundtrack ? decodeSoundtrack(path) : decode(path)
  writeFileSync(join(folder, FILE), packWaveform(traceWaveform(channels, rate, WAVEFORM_SETTINGS.column)))
  return FILE
}

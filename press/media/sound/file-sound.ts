import { statSync } from 'node:fs'
import type { Frames, Seconds } from '../../../core/units.ts'
import { InputError } from '../../system/problems.ts'
import { CHANGED, NOT_NUMBERS } from './messages.ts'
import { channelsOf, type Format } from './samples.ts'
import { type Reader, readerOf, type Sound } from './sound.ts'

/** Lossy sound has the encoding `float32`. */
export interface StoredSound extends Format {
  frames: Frames
  isLossy: boolean
  /** Where a soundtrack starts on its video's clock. Otherwise 0. */
  start: Seconds
  /** `frames` is then as many as there are. */
  isCutShort: boolean
  bytes: (from: Frames, until: Frames) => Iterable<Buffer>
}

export interface FileSound extends Sound, StoredSound {
  /** The same blocks with their exact samples, as a WAV file would hold them */
  bytes: Reader<Buffer>
}

/** Not `stampOf`, which also changes when a backup or a cloud's program only marks the file. */
export function versionOf(path: string): string {
  const { size, mtimeMs } = statSync(path)
  return `${size} ${mtimeMs}`
}

function holdsOnlyNumbers({ buffer, byteOffset, length }: Buffer): boolean {
  const samples = new Float32Array(buffer, byteOffset, length / 4)
  let sum = 0
  for (let index = 0; index < samples.length; index++) sum += samples[index]!
  return Number.isFinite(sum)
}

/** @param version The file's, from before it was opened. Another's bytes would be read by the wrong header. */
export function fileSound(stored: StoredSound, path: string, version: string): FileSound {
  function refuseChange(): void {
    if (versionOf(path) !== version) throw new InputError(CHANGED)
  }
  const bytes = readerOf(stored.frames, function* (from, until) {
    refuseChange()
    for (const block of stored.bytes(from, until)) {
      refuseChange()
      if (stored.encoding === 'float32' && !holdsOnlyNumbers(block)) throw new InputError(NOT_NUMBERS)
      yield block
    }
  })
  const blocks: Sound['blocks'] = (from, until) =>
    Iterator.from(bytes(from, until)).map(block => channelsOf(block, stored))
  return { ...stored, bytes, blocks }
}

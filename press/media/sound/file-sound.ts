import type { Frames, Seconds } from '../../../core/units.ts'
import { InputError } from '../../system/problems.ts'
import { NOT_NUMBERS } from './messages.ts'
import { channelsOf, type Format } from './samples.ts'
import { type Block, type Reader, readerOf, type Sound } from './sound.ts'

/** Lossy sound has the encoding `float32`. */
export interface FileSound extends Sound, Format {
  isLossy: boolean
  /** The same blocks with their exact samples, as a WAV file would hold them */
  bytes: Reader<Buffer>
  /** Where a soundtrack starts on its video's clock. Otherwise 0. */
  start: Seconds
  /** `frames` is then as many as there are. */
  isCutShort: boolean
}

function holdsOnlyNumbers({ buffer, byteOffset, length }: Buffer): boolean {
  const samples = new Float32Array(buffer, byteOffset, length / 4)
  let sum = 0
  for (let index = 0; index < samples.length; index++) sum += samples[index]!
  return Number.isFinite(sum)
}

export function fileSound(
  facts: Omit<FileSound, 'blocks' | 'bytes'>, read: (from: Frames, until: Frames) => Iterable<Buffer>,
): FileSound {
  function* bytes(from: Frames, until: Frames): Generator<Buffer> {
    for (const block of read(from, until)) {
      if (facts.encoding === 'float32' && !holdsOnlyNumbers(block)) throw new InputError(NOT_NUMBERS)
      yield block
    }
  }
  const blocks = (from: Frames, until: Frames): Iterable<Block> =>
    bytes(from, until).map(block => channelsOf(block, facts))
  return { ...facts, bytes: readerOf(facts.frames, bytes), blocks: readerOf(facts.frames, blocks) }
}

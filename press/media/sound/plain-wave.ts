import type { Bytes, Frames } from '../../../core/units.ts'
import { FileBytes } from '../../system/file-bytes.ts'
import { InputError } from '../../system/problems.ts'
import { waveParts } from './file/extents.ts'
import { mpegFrame, startsRun } from './file/frames.ts'
import type { StoredSound } from './file-sound.ts'
import { CUT_SHORT } from './messages.ts'
import { BLOCK_FRAMES, type Encoding, type Format, frameBytes } from './samples.ts'

/** By the format's tag and its bits */
const ENCODINGS: Record<string, Encoding> = { '1/16': 'int16', '1/24': 'int24', '1/32': 'int32', '3/32': 'float32' }
const EXTENSIBLE = 0xFFFE
/** DTS in 16 and in 14 bits, and Dolby Digital as S/PDIF carries it */
const SYNC_WORDS = ['fe7f0180', 'ff1f00e8', '72f81f4e']
const HEAD: Bytes = 1 << 15

/** Coded sound may be labelled as 16-bit samples, and would be loud noise if it were taken for them. */
const isCoded = (head: Buffer): boolean =>
  SYNC_WORDS.some(word => head.includes(word, 0, 'hex')) || startsRun(head, 0, mpegFrame)

function formatIn(chunk: Buffer): Format | undefined {
  const isExtensible = chunk.readUInt16LE(0) === EXTENSIBLE && chunk.length >= 26
  const tag = chunk.readUInt16LE(isExtensible ? 24 : 0)
  const channels = chunk.readUInt16LE(2)
  const rate = chunk.readUInt32LE(4)
  const encoding = ENCODINGS[`${tag}/${chunk.readUInt16LE(14)}`]
  if (!encoding || !rate || ![1, 2].includes(channels)) return undefined
  const format = { rate, channels, encoding }
  return chunk.readUInt16LE(12) === frameBytes(format) ? format : undefined
}

/** A whole WAV file of the usual kind, which needs no decoder. Undefined for any other file. */
export function openPlainWave(path: string): StoredSound | undefined {
  using header = new FileBytes(path)
  const parts = waveParts(header)
  const format = parts && formatIn(parts.format)
  if (!format || (format.encoding === 'int16' && isCoded(header.read(parts.start, HEAD)))) return undefined
  const size = frameBytes(format)
  const frames = Math.floor(parts.size / size)
  if (!frames) return undefined
  const { start } = parts
  function* bytes(from: Frames, until: Frames): Generator<Buffer> {
    using file = new FileBytes(path)
    for (let at = from; at < until; at += BLOCK_FRAMES) {
      const length = Math.min(BLOCK_FRAMES, until - at) * size
      const block = file.read(start + at * size, length)
      if (block.length < length) throw new InputError(CUT_SHORT)
      yield block
    }
  }
  return { ...format, frames, isLossy: false, start: 0, isCutShort: false, bytes }
}

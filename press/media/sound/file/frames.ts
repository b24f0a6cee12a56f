// Formats that are a plain run of frames or pages: MP3, AAC in ADTS, and Ogg.
import type { Bytes } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'

/** The length of the frame that starts here, or 0 if none does. */
export type FrameLength = (bytes: Buffer, at: Bytes) => Bytes

const MPEG_RATES = [44_100, 48_000, 32_000]
/** In kbit/s */
const MPEG_BIT_RATES = {
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRates: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
}

export const mpegFrame: FrameLength = (bytes, at) => {
  const [sync, second = 0, third = 0] = bytes.subarray(at, at + 3)
  const version = second >> 3 & 3
  const layer = 4 - (second >> 1 & 3)
  if (sync !== 0xFF || second < 0xE0 || version === 1 || (layer !== 2 && layer !== 3)) return 0
  const isLowRate = version !== 3
  const bitRate = MPEG_BIT_RATES[isLowRate ? 'lowRates' : `layer${layer}` as const][third >> 4]
  const rate = (MPEG_RATES[third >> 2 & 3] ?? 0) / (version === 0 ? 4 : isLowRate ? 2 : 1)
  if (!bitRate || !rate) return 0
  return Math.floor((isLowRate && layer === 3 ? 72_000 : 144_000) * bitRate / rate) + (third >> 1 & 1)
}

export const adtsFrame: FrameLength = (bytes, at) => {
  const hasSync = at + 7 <= bytes.length && (bytes.readUInt16BE(at) & 0xFFF6) === 0xFFF0
  return hasSync ? bytes.readUIntBE(at + 3, 3) >> 5 & 0x1FFF : 0
}

export const oggPage: FrameLength = (bytes, at) => {
  if (bytes[at] !== 0x4F || bytes.toString('latin1', at, at + 5) !== 'OggS\0') return 0
  const segments = bytes[at + 26] ?? 0
  return bytes.subarray(at + 27, at + 27 + segments).reduce((sum, length) => sum + length, 27 + segments)
}

/** Other data can look like one frame by chance, but not like this many in a row. */
const SURE_RUN = 4
/** Of Ogg's pages */
const LONGEST_RUN: Bytes = SURE_RUN << 16
const WINDOW: Bytes = 1 << 22

export function startsRun(bytes: Buffer, at: Bytes, frameLength: FrameLength): boolean {
  for (let count = 0; count < SURE_RUN; count++) {
    const length = frameLength(bytes, at)
    if (!length) return count > 1 && at === bytes.length
    at += length
  }
  return true
}

/** Each frame of a stretch of a file. What lies between two runs is passed over. The last may reach past `end`. */
export function* framesIn(
  file: FileBytes, start: Bytes, end: Bytes, frameLength: FrameLength,
): Generator<{ bytes: Buffer, end: Bytes }> {
  let runEnd = start
  for (let at = start; at < end;) {
    const base = at
    const window = file.read(base, Math.min(WINDOW + LONGEST_RUN, end - base))
    while (at < Math.min(base + WINDOW, end)) {
      const offset = at - base
      const length = at === runEnd || startsRun(window, offset, frameLength) ? frameLength(window, offset) : 0
      at += length || 1
      if (!length) continue
      runEnd = at
      yield { bytes: window.subarray(offset, offset + length), end: at }
    }
  }
}

// MPEG-1 layer III at 48 kHz, as the press writes it: an ID3 tag, a Xing frame, and then the sound.
import type { Frames } from '../units.ts'
import type { Container } from './chunks.ts'

const FRAME: Frames = 1152
const KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320]
const ID3_HEADER = 10

export const mp3: Container = {
  headerLength(file) {
    const hasTag = String.fromCharCode(...file.subarray(0, 3)) === 'ID3'
    const tag = hasTag ? ID3_HEADER + file.subarray(6, ID3_HEADER).reduce((size, byte) => size << 7 | byte, 0) : 0
    return tag + (mp3.unitAt(file, tag)?.bytes ?? 0)
  },

  unitAt(data, at) {
    const [sync, version = 0, rates = 0] = data.subarray(at, at + 3)
    const kilobits = KILOBITS[rates >> 4]
    // At 48 kHz, a frame has three bytes for each kbit/s, and needs no padding.
    if (sync === 0xFF && version >> 1 === 0x7D && kilobits) return { bytes: 3 * kilobits, frames: FRAME }
  },

  // Bare frames are a file already. Without the Xing frame no decoder trims them, and the probe measures the delay.
  wrap: units => [units],
}

// A master's waveform for the editor: the lowest and the highest sample of each of many equal columns.
import type { Seconds } from '../units.ts'

export interface Waveform {
  length: Seconds
  /** Low and high in turn. The master's loudest sample has the full height. */
  columns: Int8Array
}

export const FULL_HEIGHT = 127
/** Under 1, so that a quiet tail can still be seen */
const CURVE = 0.7
const HEADER_BYTES = 8

export function traceWaveform(channels: Float32Array[], rate: number, column: Seconds): Waveform {
  const frames = channels[0]!.length
  const count = Math.max(1, Math.floor(frames / Math.max(1, rate * column)))
  const levels = new Float32Array(2 * count)
  let peak = 0
  for (let index = 0; index < count; index++) {
    const until = Math.floor((index + 1) * frames / count)
    let low = Infinity
    let high = -Infinity
    for (const channel of channels) {
      for (let frame = Math.floor(index * frames / count); frame < until; frame++) {
        low = Math.min(low, channel[frame]!)
        high = Math.max(high, channel[frame]!)
      }
    }
    levels[2 * index] = low
    levels[2 * index + 1] = high
    peak = Math.max(peak, -low, high)
  }
  const heightOf = (level: number): number => Math.sign(level) * (Math.abs(level) / (peak || 1)) ** CURVE
  return { length: frames / rate, columns: Int8Array.from(levels, level => Math.round(FULL_HEIGHT * heightOf(level))) }
}

export function packWaveform({ length, columns }: Waveform): Int8Array {
  const bytes = new Int8Array(HEADER_BYTES + columns.length)
  new DataView(bytes.buffer).setFloat64(0, length)
  bytes.set(columns, HEADER_BYTES)
  return bytes
}

export const unpackWaveform = (bytes: ArrayBuffer): Waveform =>
  ({ length: new DataView(bytes).getFloat64(0), columns: new Int8Array(bytes, HEADER_BYTES) })

/** The lowest and the highest level between two times, each from -1 to 1 */
export function levelsBetween({ length, columns }: Waveform, from: Seconds, until: Seconds): [number, number] {
  const count = columns.length / 2
  const first = Math.max(0, Math.min(count - 1, Math.floor(from / length * count)))
  const end = Math.min(count, Math.max(first + 1, Math.floor(until / length * count)))
  let low = FULL_HEIGHT
  let high = -FULL_HEIGHT
  for (let index = first; index < end; index++) {
    low = Math.min(low, columns[2 * index]!)
    high = Math.max(high, columns[2 * index + 1]!)
  }
  return [low / FULL_HEIGHT, high / FULL_HEIGHT]
}

// A master's waveform for the editor: the lowest and the highest sample of each of many equal columns.
import type { Seconds } from '../units.ts'

export interface Waveform {
  length: Seconds
  /** Low and high in turn. The master's loudest sample has the full height. */
  columns: Int8Array
}

export const FULL_HEIGHT = 127
const HEADER_BYTES = 8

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

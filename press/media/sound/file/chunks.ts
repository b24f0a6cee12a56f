// The named parts that most containers are made of.
import type { Bytes } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'

export interface Chunk {
  name: string
  body: Bytes
  size: Bytes
}

export interface ChunkShape {
  /** What lies in front of the first chunk */
  preamble: Bytes
  header: Bytes
  /** Where the name and the size lie in the header */
  name: Bytes
  size: [at: Bytes, length: Bytes, order: 'BE' | 'LE']
  countsHeader?: boolean
  alignment: Bytes
}

export const RIFF: ChunkShape = { preamble: 12, header: 8, name: 0, size: [4, 4, 'LE'], alignment: 2 }
export const IFF: ChunkShape = { ...RIFF, size: [4, 4, 'BE'] }
export const WAVE64: ChunkShape = {
  preamble: 40, header: 24, name: 0, size: [16, 8, 'LE'], countsHeader: true, alignment: 8,
}
export const CAF: ChunkShape = { preamble: 8, header: 12, name: 0, size: [4, 8, 'BE'], alignment: 1 }
export const BOX: ChunkShape = { preamble: 0, header: 8, name: 4, size: [0, 4, 'BE'], countsHeader: true, alignment: 1 }

export function* chunksOf(file: FileBytes, shape: ChunkShape, from: Bytes, until: Bytes): Generator<Chunk> {
  const { preamble, header, name: nameAt, size: [sizeAt, sizeLength, order], countsHeader, alignment } = shape
  for (let at = from + preamble; at + header <= until;) {
    const name = file.text(at + nameAt, 4)
    const size = file.number(at + sizeAt, sizeLength, order) - (countsHeader ? header : 0)
    if (size < 0 || !/^[ -~]{4}$/.test(name)) return
    yield { name, body: at + header, size }
    at += header + Math.ceil(size / alignment) * alignment
  }
}

import type { FileBytes } from '../../../system/file-bytes.ts'
import { CAF, type Chunk, type ChunkShape, chunksOf, IFF, RIFF, WAVE64 } from './chunks.ts'
import { startOfContent } from './wrapping.ts'

export interface Container {
  family: 'wave' | 'aiff' | 'caf'
  chunks: Chunk[]
}

const CONTAINERS: [RegExp, Container['family'], ChunkShape][] = [
  [/^(?:RIFF|RF64|BW64)/, 'wave', RIFF],
  [/^riff/, 'wave', WAVE64],
  [/^FORM/, 'aiff', IFF],
  [/^caff/, 'caf', CAF],
]

/** For a file that is a row of chunks */
export function containerOf(file: FileBytes): Container | undefined {
  const start = startOfContent(file)
  const found = CONTAINERS.find(([signature]) => signature.test(file.text(start, 4)))
  if (!found) return undefined
  const [, family, shape] = found
  return { family, chunks: [...chunksOf(file, shape, start, file.size)] }
}

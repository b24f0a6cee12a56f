// Finds the frames of a file's ID3v2 tags that FFmpeg does not read.
import { inflateSync } from 'node:zlib'
import { attempt, isError } from 'lodash-es'
import type { Bytes } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'
import { containerOf } from './containers.ts'
import { outerId3Tags } from './wrapping.ts'

const HEADER: Bytes = 10
const UNSYNCHRONISED = 0x80
const EXTENDED = 0x40
const LARGEST_FRAME: Bytes = 1 << 22

/** What a frame's flags say of its body, in versions 2.3 and 2.4. Some put more bytes in front of it. */
const FLAGS: Record<number, { compressed: number, unsynchronised: number, prefixes: [flag: number, Bytes][] }> = {
  3: { compressed: 0x80, unsynchronised: 0, prefixes: [[0x80, 4], [0x20, 1]] },
  4: { compressed: 0x08, unsynchronised: 0x02, prefixes: [[0x40, 1], [0x01, 4]] },
}

const numberOf = (bytes: Buffer, base: number): number => bytes.reduce((sum, byte) => sum * base + byte, 0)

/** A zero follows each 0xFF, so that no player takes the tag for sound. */
const resynchronised = (bytes: Buffer): Buffer =>
  Buffer.from(bytes.toString('latin1').replaceAll('\xFF\0', '\xFF'), 'latin1')

function bodyOf(stored: Buffer, version: number, flags: number, isTagUnsynchronised: boolean): Buffer | undefined {
  const { compressed = 0, unsynchronised = 0, prefixes = [] } = FLAGS[version] ?? {}
  const plain = unsynchronised && (isTagUnsynchronised || flags & unsynchronised) ? resynchronised(stored) : stored
  const body = plain.subarray(prefixes.reduce((sum, [flag, length]) => sum + (flags & flag ? length : 0), 0))
  const inflated = flags & compressed ? attempt(() => inflateSync(body, { maxOutputLength: LARGEST_FRAME })) : body
  return isError(inflated) ? undefined : inflated
}

function* framesIn(file: FileBytes, start: Bytes, names: string[]): Generator<Buffer> {
  const header = file.read(start, HEADER)
  if (header.length < HEADER || header.toString('latin1', 0, 3) !== 'ID3') return
  const [version, tagFlags] = [header[3]!, header[5]!]
  const isUnsynchronised = !!(tagFlags & UNSYNCHRONISED)
  const stored = file.read(start + HEADER, numberOf(header.subarray(6), 128))
  const tag = isUnsynchronised && version < 4 ? resynchronised(stored) : stored
  const base = version < 4 ? 256 : 128
  const [nameLength, frameHeader] = version < 3 ? [3, 6] : [4, 10]
  // Only in version 2.4 does the extended header count its own size.
  let at = tagFlags & EXTENDED ? numberOf(tag.subarray(0, 4), base) + (version < 4 ? 4 : 0) : 0
  while (at + frameHeader <= tag.length && tag[at]) {
    const end = at + frameHeader + numberOf(tag.subarray(at + nameLength, at + 2 * nameLength), base)
    const isWanted = names.includes(tag.toString('latin1', at, at + nameLength))
    const body = isWanted && bodyOf(tag.subarray(at + frameHeader, end), version, tag[at + 9] ?? 0, isUnsynchronised)
    if (body) yield body
    at = end
  }
}

/** The bodies of the frames with these names, in tags round the sound or in a chunk beside it */
export function id3Frames(file: FileBytes, names: string[]): Buffer[] {
  const inChunks = containerOf(file)?.chunks.filter(({ name }) => name.toLowerCase() === 'id3 ') ?? []
  const starts = [...outerId3Tags(file), ...inChunks.map(({ body }) => body)]
  return starts.flatMap(start => [...framesIn(file, start, names)])
}

// What each container states of where its sound ends. FFmpeg reads most of this, but not all, and not exactly.
import type { Bytes, Frames } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'
import { BOX, CAF, type Chunk, type ChunkShape, chunksOf, IFF, RIFF, WAVE64 } from './chunks.ts'
import { adtsFrame, frameBounds, mpegFrame, oggPage } from './frames.ts'

/** At the master's own rate */
export interface StatedLength {
  length: Frames
  /** What the encoder added at each end, where the decoder may leave it in */
  delay?: Frames
  padding?: Frames
}

export interface Extent {
  end: Bytes
  isCutShort?: boolean
  stated?: StatedLength
  /** If fewer are decoded, it is cut short. */
  promised?: Frames
}

export type Measure = (file: FileBytes, start: Bytes, end: Bytes) => Extent

/** Some programs count the header in with the data, or a byte of padding that they do not write. */
const HEADER_SLACK: Bytes = 64
/** A recorder that cannot go back to its header leaves a size of about 2 or 4 GB there, or all ones. */
const isUnknownSize = (size: Bytes): boolean => size >= 2 ** 62 || [2 ** 31, 2 ** 32].some(limit => size <= limit && size > limit - 2 ** 25)

/** Samples may look like a tag by chance, so the data chunk's own size comes first. */
const chunked = (shape: ChunkShape, first: Bytes, dataName: string): Measure => (file, start, end) => {
  const data = chunksOf(file, shape, start + first, end).find(({ name }) => name === dataName)
  if (!data || isUnknownSize(data.size)) return { end }
  const dataEnd = data.body + data.size
  return { end: Math.max(end, Math.min(dataEnd, file.size)), isCutShort: dataEnd > file.size + HEADER_SLACK }
}

export const wave = chunked(RIFF, 12, 'data')

/** A WAV file's format chunk, and where its samples lie, if it states that plainly */
export function waveParts(file: FileBytes): { format: Buffer, start: Bytes, size: Bytes } | undefined {
  if (!/^RIFF.{4}WAVE/s.test(file.text(0, 12))) return undefined
  const [format, data] = ['fmt ', 'data'].map(wanted => chunksOf(file, RIFF, 12, file.size).find(({ name }) => name === wanted))
  if (!format || format.size < 16 || !data?.size || data.body + data.size > file.size) return undefined
  return { format: file.read(format.body, Math.min(format.size, 40)), start: data.body, size: data.size }
}

export const aiff = chunked(IFF, 12, 'SSND')

/** FFmpeg counts the data's padding in with its size. So a few zeros that follow sound at the very end are padding. */
export const wave64: Measure = (file, start, end) => {
  const extent = chunked(WAVE64, 40, 'data')(file, start, end)
  const [format, data] = ['fmt ', 'data'].map(wanted => chunksOf(file, WAVE64, start + 40, end).find(({ name }) => name === wanted))
  if (!format || !data || extent.isCutShort || isUnknownSize(data.size)) return extent
  const last = data.size % WAVE64.alignment ? -1 : file.read(data.body + data.size - WAVE64.alignment, WAVE64.alignment).findLastIndex(Boolean)
  const size = last < 0 ? data.size : data.size - WAVE64.alignment + last + 1
  const frame = file.number(format.body + 12, 2, 'LE') || 1
  return { end: data.body + Math.ceil(size / frame) * frame }
}

export const flac: Measure = (file, start, end) => ({ end, promised: file.number(start + 21, 5) % 2 ** 36 })

export const rf64: Measure = (file, start, end) =>
  ({ end, isCutShort: start + file.number(start + 20, 8, 'LE') > file.size + HEADER_SLACK })

export const caf: Measure = (file, start, end) => {
  const extent = chunked(CAF, 8, 'data')(file, start, end)
  const table = chunksOf(file, CAF, start + 8, end).find(({ name }) => name === 'pakt')?.body
  if (table === undefined) return extent
  return { ...extent, stated: { length: file.number(table + 8, 8), delay: file.number(table + 16, 4), padding: file.number(table + 20, 4) } }
}

/** An edit list is often in milliseconds. The track's own length is in frames, and is taken where the two agree. */
export const mp4: Measure = (file, start, end) => {
  const inside = (box: Chunk | undefined, name: string): Chunk[] =>
    box ? [...chunksOf(file, BOX, box.body, box.body + box.size).filter(chunk => chunk.name === name)] : []
  const at = (box: Chunk | undefined, ...path: string[]): Chunk | undefined => path.reduce((outer, name) => inside(outer, name)[0], box)
  const movie = at({ name: '', body: start, size: end - start }, 'moov')
  const track = inside(movie, 'trak').find(track => file.text((at(track, 'mdia', 'hdlr')?.body ?? 0) + 8, 4) === 'soun')
  const [clock, media, edits] = [at(movie, 'mvhd'), at(track, 'mdia', 'mdhd'), at(track, 'edts', 'elst')].map(box => box?.body)
  const sample = at(track, 'mdia', 'minf', 'stbl', 'stsd')?.body
  if (!clock || !media || !edits || !sample || [clock, media, edits].some(box => file.number(box, 1)) || file.number(edits + 4, 4) !== 1) return { end }
  const rate = file.number(media + 12, 4)
  const tick = rate / file.number(clock + 12, 4)
  const edited = file.number(edits + 8, 4) * tick
  const length = file.number(media + 16, 4) - file.number(edits + 12, 4)
  const isInFrames = rate === file.number(sample + 40, 2)
  return { end, stated: isInFrames && tick > 1 && Math.abs(length - edited) < tick ? { length } : undefined }
}

export const ogg: Measure = (file, start, end) => {
  const bytes = file.read(start, end - start)
  const bounds = frameBounds(bytes, oggPage)
  const [last = 0, length = 0] = bounds.slice(-2)
  if (length > bytes.length) return { end, isCutShort: true }
  const positions = bounds.slice(0, -1).map(page => Number(bytes.readBigInt64LE(page + 6))).filter(position => position > 0)
  // FFmpeg trims too much from Vorbis whose first page of sound is also its last.
  const isOnePage = positions.length === 1 && bytes.toString('latin1', 29, 35) === 'vorbis'
  const hasEndMark = (bytes[last + 5] ?? 0) & 4
  return { end: start + length, isCutShort: !hasEndMark, stated: isOnePage ? { length: positions[0]! } : undefined }
}

export const mpeg: Measure = (file, start, end) => {
  const bytes = file.read(start, end - start)
  const bounds = frameBounds(bytes, mpegFrame)
  const length = bounds.at(-1)!
  const header = /(?:Xing|Info)/.exec(bytes.toString('latin1', 0, 44))?.index
  const promised = header && file.number(start + header + 7, 1) & 1 ? file.number(start + header + 8, 4) : 0
  return { end: start + Math.min(length, bytes.length), isCutShort: length > bytes.length || bounds.length < promised }
}

export const adts: Measure = (file, start, end) => {
  const length = frameBounds(file.read(start, end - start), adtsFrame).at(-1)!
  return { end: Math.min(start + length, end), isCutShort: start + length > end }
}

export const matroska: Measure = (file, start, end) => {
  /** Where the element that starts here ends, if it says */
  function endOf(element: Bytes): Bytes {
    const width = Math.clz32(file.number(element + 4, 1)) - 23
    const size = (file.number(element + 4, 1) & 0xFF >> width) * 256 ** (width - 1) + file.number(element + 5, width - 1)
    const isUnknown = size >= 2 ** (7 * width) - 1
    return isUnknown ? 0 : element + 4 + width + size
  }
  return { end, isCutShort: endOf(endOf(start)) > file.size }
}

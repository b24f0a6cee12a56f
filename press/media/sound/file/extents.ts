// What each container states of where its sound ends. FFmpeg reads most of this, but not all, and not exactly.
import type { Bytes, Frames } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'
import { BOX, CAF, type Chunk, type ChunkShape, chunksOf, IFF, RIFF, WAVE64 } from './chunks.ts'
import { adtsFrame, type FrameLength, framesIn, mpegFrame, oggPage } from './frames.ts'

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
const isUnknownSize = (size: Bytes): boolean =>
  size >= 2 ** 62 || [2 ** 31, 2 ** 32].some(limit => size <= limit && size > limit - 2 ** 25)

const chunkNamed = (wanted: string, ...place: Parameters<typeof chunksOf>): Chunk | undefined =>
  chunksOf(...place).find(({ name }) => name === wanted)

/** Samples may look like a tag by chance, so the data chunk's own size comes first. */
const chunked = (shape: ChunkShape, dataName: string): Measure => (file, start, end) => {
  const data = chunkNamed(dataName, file, shape, start, end)
  if (!data || isUnknownSize(data.size)) return { end }
  const dataEnd = data.body + data.size
  return { end: Math.max(end, Math.min(dataEnd, file.size)), isCutShort: dataEnd > file.size + HEADER_SLACK }
}

export const wave = chunked(RIFF, 'data')

/** A WAV file's format chunk, and where its samples lie, if it states that plainly */
export function waveParts(file: FileBytes): { format: Buffer, start: Bytes, size: Bytes } | undefined {
  if (!/^RIFF.{4}WAVE/s.test(file.text(0, 12))) return undefined
  const format = chunkNamed('fmt ', file, RIFF, 0, file.size)
  const data = chunkNamed('data', file, RIFF, 0, file.size)
  if (!format || format.size < 16 || !data?.size || data.body + data.size > file.size) return undefined
  return { format: file.read(format.body, Math.min(format.size, 40)), start: data.body, size: data.size }
}

export const aiff = chunked(IFF, 'SSND')

/** FFmpeg counts the data's padding in with its size. So a few zeros that follow sound at the very end are padding. */
export const wave64: Measure = (file, start, end) => {
  const extent = chunked(WAVE64, 'data')(file, start, end)
  const format = chunkNamed('fmt ', file, WAVE64, start, end)
  const data = chunkNamed('data', file, WAVE64, start, end)
  if (!format || !data || extent.isCutShort || isUnknownSize(data.size)) return extent
  const { alignment } = WAVE64
  const lastWord = data.size - alignment
  const lastSound = data.size % alignment ? -1 : file.read(data.body + lastWord, alignment).findLastIndex(Boolean)
  const size = lastSound < 0 ? data.size : lastWord + lastSound + 1
  const frame = file.number(format.body + 12, 2, 'LE') || 1
  return { end: data.body + Math.ceil(size / frame) * frame }
}

export const flac: Measure = (file, start, end) => ({ end, promised: file.number(start + 21, 5) % 2 ** 36 })

export const rf64: Measure = (file, start, end) =>
  ({ end, isCutShort: start + file.number(start + 20, 8, 'LE') > file.size + HEADER_SLACK })

export const caf: Measure = (file, start, end) => {
  const extent = chunked(CAF, 'data')(file, start, end)
  const table = chunkNamed('pakt', file, CAF, start, end)?.body
  if (table === undefined) return extent
  const length = file.number(table + 8, 8)
  return { ...extent, stated: { length, delay: file.number(table + 16, 4), padding: file.number(table + 20, 4) } }
}

function boxesIn(file: FileBytes, box: Chunk | undefined, wanted: string): Chunk[] {
  if (!box) return []
  return [...chunksOf(file, BOX, box.body, box.body + box.size).filter(({ name }) => name === wanted)]
}

/** An edit list is often in milliseconds. The track's own length is in frames, and is taken where the two agree. */
export const mp4: Measure = (file, start, end) => {
  const bodyAt = (box: Chunk | undefined, ...path: string[]): Bytes | undefined =>
    path.reduce((outer, name) => boxesIn(file, outer, name)[0], box)?.body
  const isSound = (track: Chunk): boolean => file.text((bodyAt(track, 'mdia', 'hdlr') ?? 0) + 8, 4) === 'soun'
  const [movie] = boxesIn(file, { name: '', body: start, size: end - start }, 'moov')
  const track = boxesIn(file, movie, 'trak').find(isSound)
  const clock = bodyAt(movie, 'mvhd')
  const media = bodyAt(track, 'mdia', 'mdhd')
  const edits = bodyAt(track, 'edts', 'elst')
  const sample = bodyAt(track, 'mdia', 'minf', 'stbl', 'stsd')
  if (!clock || !media || !edits || !sample) return { end }
  const hasWideFields = [clock, media, edits].some(box => file.number(box, 1))
  if (hasWideFields || file.number(edits + 4, 4) !== 1) return { end }
  const rate = file.number(media + 12, 4)
  const tick = rate / file.number(clock + 12, 4)
  const edited = file.number(edits + 8, 4) * tick
  const length = file.number(media + 16, 4) - file.number(edits + 12, 4)
  const isInFrames = rate === file.number(sample + 40, 2)
  return { end, stated: isInFrames && tick > 1 && Math.abs(length - edited) < tick ? { length } : undefined }
}

export const ogg: Measure = (file, start, end) => {
  const positions: Frames[] = []
  let last = { bytes: file.read(start, 0), end: start }
  for (last of framesIn(file, start, end, oggPage)) {
    if (last.end > end) return { end, isCutShort: true }
    const position = Number(last.bytes.readBigInt64LE(6))
    if (position > 0) positions.push(position)
  }
  // FFmpeg trims too much from Vorbis whose first page of sound is also its last.
  const isOnePage = positions.length === 1 && file.text(start + 29, 6) === 'vorbis'
  const hasEndMark = (last.bytes[5] ?? 0) & 4
  return { end: last.end, isCutShort: !hasEndMark, stated: isOnePage ? { length: positions[0]! } : undefined }
}

/** @param promised How many frames a header says that there are */
function runOfFrames(file: FileBytes, start: Bytes, end: Bytes, frameLength: FrameLength, promised = 0): Extent {
  let count = 0
  let runEnd = start
  for (const frame of framesIn(file, start, end, frameLength)) {
    count++
    runEnd = frame.end
  }
  return { end: Math.min(runEnd, end), isCutShort: runEnd > end || count + 1 < promised }
}

export const mpeg: Measure = (file, start, end) => {
  const header = /Xing|Info/.exec(file.text(start, 44))?.index
  const hasCount = header && file.number(start + header + 7, 1) & 1
  return runOfFrames(file, start, end, mpegFrame, hasCount ? file.number(start + header + 8, 4) : 0)
}

export const adts: Measure = (file, start, end) => runOfFrames(file, start, end, adtsFrame)

export const matroska: Measure = (file, start, end) => {
  /** Where the element that starts here ends, if it says */
  function endOf(element: Bytes): Bytes {
    const width = Math.clz32(file.number(element + 4, 1)) - 23
    const highByte = file.number(element + 4, 1) & 0xFF >> width
    const size = highByte * 256 ** (width - 1) + file.number(element + 5, width - 1)
    const isUnknown = size >= 2 ** (7 * width) - 1
    return isUnknown ? 0 : element + 4 + width + size
  }
  return { end, isCutShort: endOf(endOf(start)) > file.size }
}

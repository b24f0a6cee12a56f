// Tags and padding that programs put before and after a file, whatever its format.
import type { Bytes } from '../../../../core/units.ts'
import type { FileBytes } from '../../../system/file-bytes.ts'

const BLOCK: Bytes = 65_536
const ID3V2_HEADER = 10
const APE_HEADER = 32
const ID3V1 = 128
const ID3V1_PLUS = 227
const LYRICS3 = 'LYRICSBEGIN'
const LONGEST_LYRICS3V1 = 5120

function id3v2Length(file: FileBytes, header: Bytes): Bytes {
  const [flags = 0, ...size] = file.read(header + 5, 5)
  return size.reduce((sum, byte) => sum * 128 + byte, 0) + ID3V2_HEADER * (flags & 0x10 ? 2 : 1)
}

function apeLength(file: FileBytes, header: Bytes): Bytes {
  return file.number(header + 12, 4, 'LE') + (file.number(header + 23, 1) & 0x80 ? APE_HEADER : 0)
}

function skipZeros(file: FileBytes, from: Bytes): Bytes {
  for (let at = from; at < file.size; at += BLOCK) {
    const found = file.read(at, BLOCK).findIndex(Boolean)
    if (found >= 0) return at + found
  }
  return file.size
}

/** Where the first byte after the tags and the padding lies. */
export function startOfContent(file: FileBytes, from: Bytes = 0): Bytes {
  const at = skipZeros(file, from)
  const head = file.text(at, 8)
  if (head.startsWith('ID3')) return startOfContent(file, at + id3v2Length(file, at))
  if (head === 'APETAGEX') return startOfContent(file, at + Math.max(APE_HEADER, apeLength(file, at)))
  // An MP4 file starts with zeros of its own.
  const box = head.slice(0, 7).indexOf('ftyp')
  return box < 0 ? at : Math.max(from, at + box - 4)
}

function lengthOfLastTag(file: FileBytes, end: Bytes): Bytes {
  const has = (mark: string, back: Bytes): boolean => file.text(end - back, mark.length) === mark
  if (has('APETAGEX', APE_HEADER)) return apeLength(file, end - APE_HEADER)
  if (has('3DI', ID3V2_HEADER)) return id3v2Length(file, end - ID3V2_HEADER)
  if (has('LYRICS200', 9)) return Number(file.text(end - 15, 6)) + 15
  if (has('LYRICSEND', 9)) {
    const from = Math.max(0, end - LONGEST_LYRICS3V1)
    const begin = file.text(from, end - from).lastIndexOf(LYRICS3)
    return begin < 0 ? 0 : end - from - begin
  }
  if (has('TAG', ID3V1)) return ID3V1 + (has('TAG+', ID3V1 + ID3V1_PLUS) ? ID3V1_PLUS : 0)
  return 0
}

function* firstId3Tags(file: FileBytes): Generator<Bytes> {
  let at = skipZeros(file, 0)
  for (; file.text(at, 3) === 'ID3'; at = skipZeros(file, at + id3v2Length(file, at))) yield at
}

function* lastTags(file: FileBytes): Generator<{ start: Bytes, length: Bytes }> {
  let start = file.size
  for (let length = lengthOfLastTag(file, start); length > 0 && length < start; length = lengthOfLastTag(file, start)) {
    start -= length
    yield { start, length }
  }
}

/** Where the tags at the end begin. Zeros stay, since they may be silence. */
export const endOfContent = (file: FileBytes, start: Bytes): Bytes =>
  [...lastTags(file)].findLast(tag => tag.start > start)?.start ?? file.size

/** Where each ID3v2 tag before or after the content starts */
export function outerId3Tags(file: FileBytes): Bytes[] {
  const last = [...lastTags(file)].map(({ start }) => start).filter(start => file.text(start, 3) === 'ID3')
  return [...firstId3Tags(file), ...last]
}

/** The words in a Lyrics3 block, one letter for each byte. In its second version they are one of several fields. */
export function lyrics3Of(file: FileBytes): string | undefined {
  const block = [...lastTags(file)].find(({ start }) => file.text(start, LYRICS3.length) === LYRICS3)
  const text = block && file.text(block.start + LYRICS3.length, block.length - LYRICS3.length)
  if (!text?.endsWith('LYRICS200')) return text?.replace(/LYRICSEND$/, '')
  const field = /LYR(\d{5})([^]*)/.exec(text)
  return field?.[2]!.slice(0, Number(field[1]))
}

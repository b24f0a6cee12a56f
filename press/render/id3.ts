// An ID3 tag of version 2.3 (id3.org/id3v2.3.0), which more programs read than 2.4.
import { creditsText, FRONT_COVER, namesInRole, type Tags } from './tags.ts'

const LATIN_1 = Buffer.of(0)
const UTF_16 = Buffer.of(1)
const VERSION = [3, 0]
const NO_FLAGS = 0

const wide = (text: string): Buffer => Buffer.from(`\uFEFF${text}\0`, 'utf16le')

function frame(name: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts)
  const header = Buffer.alloc(10)
  header.write(name)
  header.writeUInt32BE(body.length, 4)
  return Buffer.concat([header, body])
}

/** Numbers and codes must be in Latin-1. */
const textFrame = (name: string, text: string): Buffer =>
  /\P{ASCII}/u.test(text) ? frame(name, UTF_16, wide(text)) : frame(name, LATIN_1, Buffer.from(text))

export function id3Tag({ title, album, artist, track, year, copyright, upc, isrc, credits, cover }: Tags): Buffer {
  const texts = Object.entries({
    TIT2: title,
    TALB: album,
    TPE1: artist,
    TPE2: artist,
    TRCK: track?.join('/'),
    TYER: year?.toString(),
    TCOP: copyright,
    TSRC: isrc,
    TCOM: namesInRole(credits, 'composer').join('/'),
    TEXT: namesInRole(credits, 'lyricist').join('/'),
    TXXX: upc && `BARCODE\0${upc}`,
  })
  const frames = texts.flatMap(([name, text]) => text ? textFrame(name, text) : [])
  if (credits.length) {
    frames.push(frame('IPLS', UTF_16, ...credits.flatMap(({ role = '', name }) => [wide(role), wide(name)])))
    // Few players show that list, and all show a comment.
    frames.push(frame('COMM', UTF_16, Buffer.from('eng'), wide(''), wide(creditsText(credits))))
  }
  if (cover) frames.push(frame('APIC', LATIN_1, Buffer.from('image/jpeg\0'), Buffer.of(FRONT_COVER, 0), cover.bytes))
  const body = Buffer.concat(frames)
  const size = [21, 14, 7, 0].map(shift => body.length >>> shift & 0x7F)
  return Buffer.concat([Buffer.from('ID3'), Buffer.of(...VERSION, NO_FLAGS, ...size), body])
}

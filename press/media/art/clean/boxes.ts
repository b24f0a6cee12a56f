// Cleans AVIF and JPEG XL. An AVIF's boxes point at places in the file, so what goes is blanked, and nothing moves.
import { dropRightWhile, takeWhile } from 'lodash-es'
import { boxesIn, type FileBox, VERSION_BYTES } from '../file/boxes.ts'
import { boxesOfMeta, itemsOf } from '../file/heif.ts'

const DRAWN_ITEMS = ['av01', 'grid', 'iovl', 'iden', 'tmap', 'sato']
const DRAWN_IN_FILE = ['ftyp', 'meta', 'moov', 'mdat']
const DRAWN_IN_JXL = ['JXL ', 'ftyp', 'jxll', 'jxli', 'jxlc', 'jxlp']
const HOLDS_BOXES = ['moov', 'trak', 'mdia', 'iprp', 'ipco']
const NOTES = ['udta', 'uuid', 'xml ', 'bxml', 'ilst', 'free', 'skip', 'udes', 'altt', 'crtt', 'mdft']
/** Each starts with when it was made and changed. */
const DATED = ['mvhd', 'tkhd', 'mdhd']

function blank({ whole, body }: FileBox): void {
  whole.write('free', 4)
  body.fill(0)
}

function blankItems(file: Buffer, meta: FileBox[]): void {
  for (const { type, entry, extents, isThumbnail } of itemsOf(file, meta)) {
    if (DRAWN_ITEMS.includes(type) && !isThumbnail) continue
    // A decoder passes over an item of a type that it does not know.
    entry.fill(0).write('none')
    for (const extent of extents) extent.fill(0)
  }
}

function blankNotes(file: Buffer, boxes: FileBox[]): void {
  for (const box of boxes) {
    const { type, body } = box
    if (NOTES.includes(type)) blank(box)
    if (DATED.includes(type)) body.fill(0, VERSION_BYTES, VERSION_BYTES + (body[0] ? 16 : 8))
    if (HOLDS_BOXES.includes(type)) blankNotes(file, boxesIn(body))
    if (type !== 'meta') continue
    blankItems(file, boxesOfMeta(body))
    blankNotes(file, boxesOfMeta(body))
  }
}

export function cleanAvif(avif: Buffer): Buffer {
  const file = Buffer.from(avif)
  // A motion photo's video follows it, as a second file.
  const own = takeWhile(boxesIn(file), ({ type }, index) => !index || type !== 'ftyp')
  const boxes = dropRightWhile(own, ({ type }) => !DRAWN_IN_FILE.includes(type))
  for (const box of boxes.filter(({ type }) => !DRAWN_IN_FILE.includes(type))) blank(box)
  blankNotes(file, boxes)
  return Buffer.concat(boxes.map(({ whole }) => whole))
}

export const cleanJxl = (jxl: Buffer): Buffer =>
  Buffer.concat(boxesIn(jxl).filter(({ type }) => DRAWN_IN_JXL.includes(type)).map(({ whole }) => whole))

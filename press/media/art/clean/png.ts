import { chunksOf, isPng, PNG_SIGNATURE } from '../file/png.ts'

const PIXELS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND']
const ANIMATION = ['acTL', 'fcTL', 'fdAT']
const COLOUR = ['sRGB', 'iCCP', 'gAMA', 'cHRM', 'cICP', 'mDCV', 'cLLI', 'sBIT']
const DRAWN = new Set([...PIXELS, ...ANIMATION, ...COLOUR])

const ICON_HEADER = 6
const ICON_ENTRY = 16
/** Within an entry */
const LENGTH_AT = 8
const PLACE_AT = 12

export const cleanPng = (png: Buffer): Buffer =>
  Buffer.concat([PNG_SIGNATURE, ...chunksOf(png).filter(({ type }) => DRAWN.has(type)).map(({ whole }) => whole)])

/** An icon or a cursor is a list of bare bitmaps and of PNGs. */
export function cleanIcon(icon: Buffer): Buffer {
  const list = Buffer.from(icon.subarray(0, ICON_HEADER + ICON_ENTRY * icon.readUInt16LE(4)))
  const pictures: Buffer[] = []
  let end = list.length
  for (let entry = ICON_HEADER; entry < list.length; entry += ICON_ENTRY) {
    const stored = icon.subarray(list.readUInt32LE(entry + PLACE_AT)).subarray(0, list.readUInt32LE(entry + LENGTH_AT))
    const picture = isPng(stored) ? cleanPng(stored) : stored
    list.writeUInt32LE(picture.length, entry + LENGTH_AT)
    list.writeUInt32LE(end, entry + PLACE_AT)
    pictures.push(picture)
    end += picture.length
  }
  return Buffer.concat([list, ...pictures])
}

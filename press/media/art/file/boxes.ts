// The boxes that AVIF, HEIC and JPEG XL files are made of. Each is a view of the file's own bytes.

export interface FileBox {
  type: string
  body: Buffer
  /** With its length and type */
  whole: Buffer
}

const HEADER = 8
const LONG_HEADER = 16
/** In the place of a length */
const TO_THE_END = 0
const LENGTH_FOLLOWS = 1
/** The version and flags with which some boxes start */
export const VERSION_BYTES = 4

/** Up to the first thing that is no box */
export function boxesIn(bytes: Buffer): FileBox[] {
  const boxes: FileBox[] = []
  let at = 0
  while (at + HEADER <= bytes.length) {
    const stated = bytes.readUInt32BE(at)
    const header = stated === LENGTH_FOLLOWS ? LONG_HEADER : HEADER
    const length = stated === LENGTH_FOLLOWS ? Number(bytes.readBigUInt64BE(at + HEADER)) : stated
    const whole = bytes.subarray(at, stated === TO_THE_END ? undefined : at + length)
    if (whole.length < header) break
    boxes.push({ type: whole.toString('latin1', 4, HEADER), body: whole.subarray(header), whole })
    at += whole.length
  }
  return boxes
}

export const bodyOf = (boxes: FileBox[], type: string): Buffer | undefined =>
  boxes.find(box => box.type === type)?.body

/** Gives a function that reads one number after another, each of so many bytes. */
export function numbersIn(body: Buffer, start: number): (size: number) => number {
  let at = start
  return (size) => {
    at += size
    if (size === 8) return Number(body.readBigUInt64BE(at - size))
    return size ? body.readUIntBE(at - size, size) : 0
  }
}

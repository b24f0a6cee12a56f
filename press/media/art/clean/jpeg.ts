const MARKER = 0xFF
const END_OF_IMAGE = 0xD9
const COMMENT = 0xFE
const JFIF = 0xE0
const LAST_APPLICATION = 0xEF
/** A profile, and Adobe's note of how the colour is coded */
const COLOUR_SEGMENT = /^(?:\xFF\xE2..ICC_PROFILE\0|\xFF\xEE..Adobe)/s
/** It tells a decoder that the colour is YCbCr. This one has no thumbnail. */
const BARE_JFIF = Buffer.from('\xFF\xE0\0\x10JFIF\0\x01\x01\0\0\x01\0\x01\0\0', 'latin1')
const START_OF_SCAN = 0xDA

/** In the picture's data, 0xFF is followed by a zero or by the number of a restart. It may also be padding. */
const startsSegment = (code: number): boolean => code !== 0 && code !== MARKER && (code < 0xD0 || code > 0xD7)

function nextSegment(jpeg: Buffer, from: number): number {
  let at = jpeg.indexOf(MARKER, from)
  while (at >= 0 && !startsSegment(jpeg[at + 1]!)) at = jpeg.indexOf(MARKER, at + 1)
  return at < 0 ? jpeg.length : at
}

function cleanSegment(segment: Buffer): Buffer[] {
  const code = segment[1]!
  const head = segment.toString('latin1', 0, 16)
  if (code === JFIF && head.includes('JFIF')) return [BARE_JFIF]
  const isNote = code === COMMENT || (code >= JFIF && code <= LAST_APPLICATION)
  return isNote && !COLOUR_SEGMENT.test(head) ? [] : [segment]
}

/** It ends with the first picture. A phone may add a depth map or a video. */
export function cleanJpeg(jpeg: Buffer): Buffer {
  const kept = [jpeg.subarray(0, 2)]
  let at = nextSegment(jpeg, 2)
  while (at + 4 <= jpeg.length && jpeg[at + 1] !== END_OF_IMAGE) {
    const end = at + 2 + jpeg.readUInt16BE(at + 2)
    const next = nextSegment(jpeg, end)
    kept.push(...cleanSegment(jpeg.subarray(at, jpeg[at + 1] === START_OF_SCAN ? next : end)))
    at = next
  }
  return Buffer.concat([...kept, Buffer.of(MARKER, END_OF_IMAGE)])
}

const EXTENSION = 0x21
const FRAME = 0x2C
const TRAILER = 0x3B
const FILE_HEADER = 13
const SCREEN_FLAGS_AT = 10
/** It ends with its flags. */
const FRAME_HEADER = 10
/** A frame's timing and transparency, and the number of loops */
const DRAWN_EXTENSION = /^!(?:\xF9|\xFF.(?:NETSCAPE2\.0|ANIMEXTS1\.0))/s

const paletteLength = (flags: number = 0): number => flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0

/** Each piece starts with its length, and the last is empty. */
function endOfPieces(gif: Buffer, start: number): number {
  let at = start
  while (gif[at]) at += gif[at]! + 1
  return at + 1
}

export function cleanGif(gif: Buffer): Buffer {
  let at = FILE_HEADER + paletteLength(gif[SCREEN_FLAGS_AT])
  const kept = [gif.subarray(0, at)]
  while (gif[at] === EXTENSION || gif[at] === FRAME) {
    const isFrame = gif[at] === FRAME
    // One more byte comes before the pieces: the size of a frame's codes, or an extension's kind.
    const header = isFrame ? FRAME_HEADER + paletteLength(gif[at + FRAME_HEADER - 1]) : 1
    const block = gif.subarray(at, endOfPieces(gif, at + header + 1))
    if (isFrame || DRAWN_EXTENSION.test(block.toString('latin1', 0, 14))) kept.push(block)
    at += block.length
  }
  return Buffer.concat([...kept, Buffer.of(TRAILER)])
}

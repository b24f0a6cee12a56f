// The chunks of a PNG
import { crc32, deflateSync } from 'node:zlib'

export interface Chunk {
  type: string
  body: Buffer
  /** With its length, type and checksum */
  whole: Buffer
}

export const PNG_SIGNATURE = Buffer.from('\x89PNG\r\n\x1A\n', 'latin1')
/** The length, type and checksum round a chunk's body */
const FRAMING = 12

export const isPng = (bytes: Buffer): boolean => PNG_SIGNATURE.equals(bytes.subarray(0, PNG_SIGNATURE.length))

/** Up to the picture's end, after which some programs add data of their own */
export function chunksOf(png: Buffer): Chunk[] {
  const chunks: Chunk[] = []
  let at = PNG_SIGNATURE.length
  while (at + FRAMING <= png.length && chunks.at(-1)?.type !== 'IEND') {
    const length = png.readUInt32BE(at)
    const whole = png.subarray(at, at + FRAMING + length)
    chunks.push({ type: whole.toString('latin1', 4, 8), body: whole.subarray(8, 8 + length), whole })
    at += whole.length
  }
  return chunks
}

export const isAnimated = (png: Buffer): boolean => chunksOf(png).some(({ type }) => type === 'acTL')

/** Puts a chunk straight after the header. */
export function withChunk(png: Buffer, type: string, body: Buffer): Buffer {
  const chunk = Buffer.alloc(FRAMING + body.length)
  chunk.writeUInt32BE(body.length)
  chunk.write(type, 4, 'latin1')
  body.copy(chunk, 8)
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4)
  const headerEnd = PNG_SIGNATURE.length + chunksOf(png)[0]!.whole.length
  return Buffer.concat([png.subarray(0, headerEnd), chunk, png.subarray(headerEnd)])
}

export const withProfile = (png: Buffer, profile: Buffer): Buffer =>
  withChunk(png, 'iCCP', Buffer.concat([Buffer.from('photo\0\0'), deflateSync(profile)]))

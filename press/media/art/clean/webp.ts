const DRAWN = new Set(['VP8X', 'VP8 ', 'VP8L', 'ALPH', 'ANIM', 'ANMF', 'ICCP'])
const FILE_HEADER = 12
/** A type and a length, with which the file starts too */
const CHUNK_HEADER = 8
const HAS_EXIF_OR_XMP = 0b1100

export function cleanWebp(file: Buffer): Buffer {
  const webp = file.subarray(0, CHUNK_HEADER + file.readUInt32LE(4))
  const kept = [webp.subarray(0, FILE_HEADER)]
  let at = FILE_HEADER
  while (at + CHUNK_HEADER <= webp.length) {
    const length = webp.readUInt32LE(at + 4)
    const chunk = Buffer.from(webp.subarray(at, at + CHUNK_HEADER + length + length % 2))
    const type = chunk.toString('latin1', 0, 4)
    if (type === 'VP8X') chunk[CHUNK_HEADER]! &= ~HAS_EXIF_OR_XMP
    if (DRAWN.has(type)) kept.push(chunk)
    at += chunk.length
  }
  const clean = Buffer.concat(kept)
  clean.writeUInt32LE(clean.length - CHUNK_HEADER, 4)
  return clean
}

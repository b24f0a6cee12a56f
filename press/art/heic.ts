import { createRequire } from 'node:module'
import { crc32, deflateSync } from 'node:zlib'
import sharp, { type Sharp } from 'sharp'

type Decode = (file: { buffer: Buffer }) => Promise<{ width: number, height: number, data: Uint8ClampedArray }>

/** The signature and the header chunk of a PNG */
const PNG_HEAD = 33

/** Told by content, since a phone's HEIC often arrives under the name .jpg. */
export const isHeic = (bytes: Buffer): boolean =>
  /^.{4}ftyp(?!.*avi[fs])(?:he[iv][cxms]|m[is]f1)/s.test(bytes.toString('latin1', 0, 40))

function withProfile(png: Buffer, profile: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from('iCCPphoto\0\0'), deflateSync(profile)])
  const word = (value: number): Buffer => Buffer.from(Buffer.from(Uint32Array.of(value).buffer).swap32())
  const chunk = [word(body.length - 4), body, word(crc32(body))]
  return Buffer.concat([png.subarray(0, PNG_HEAD), ...chunk, png.subarray(PNG_HEAD)])
}

/**
 * sharp reads only a HEIC's header. libheif, as WebAssembly, puts its tiles together and turns it.
 * @param profile From that header. Phones use Display P3, which looks dull if it is taken for sRGB.
 */
export async function openHeic(bytes: Buffer, profile?: Buffer): Promise<Sharp> {
  const decode: Decode = createRequire(import.meta.url)('heic-decode')
  // The library logs its own failures, in words that are of no use to a musician.
  const { log } = console
  console.log = () => undefined
  const { width, height, data } = await decode({ buffer: bytes }).finally(() => console.log = log)
  const image = sharp(data, { raw: { width, height, channels: 4 } })
  // Bare pixels cannot be given a profile.
  return profile ? sharp(withProfile(await image.png({ compressionLevel: 0 }).toBuffer(), profile)) : image
}

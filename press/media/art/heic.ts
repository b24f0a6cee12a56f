import { createRequire } from 'node:module'
import sharp, { type Sharp } from 'sharp'
import { withOwnProfile } from './colour/srgb.ts'

type Decode = (file: { buffer: Buffer }) => Promise<{ width: number, height: number, data: Uint8ClampedArray }>

/**
 * sharp reads only a HEIC's header. libheif, as WebAssembly, puts its tiles together and turns it.
 * @param profile From that header. Phones use Display P3, which looks dull if it is taken for sRGB.
 */
export async function openHeic(bytes: Buffer, profile?: Buffer): Promise<Sharp> {
  const decode: Decode = createRequire(import.meta.url)('heic-decode')
  // The library logs its own failures, in words that are of no use to a musician.
  /* eslint-disable no-console */
  const { log } = console
  console.log = () => undefined
  const { width, height, data } = await decode({ buffer: bytes }).finally(() => console.log = log)
  /* eslint-enable no-console */
  const image = sharp(data, { raw: { width, height, channels: 4 } })
  return profile ? withOwnProfile(image, profile) : image
}

// Opens a picture of any depth and colour space as 8-bit sRGB, so that all later steps treat every picture alike.
import { clamp } from 'lodash-es'
import sharp, { type Metadata, type Sharp } from 'sharp'
import { withProfile } from '../file/png.ts'
import { imageOf, type Pixels, pixelsOf } from '../pixels.ts'
import { matrixToSrgb } from './gamut.ts'
import { type ColourSpace, SRGB, taggedSpaceOf } from './tags.ts'
import { srgbLevelOf } from './transfer.ts'

/** Opens the file afresh, upright. */
export type Open = (options?: { ignoreIcc: boolean }) => Sharp

const AS_STORED = { ignoreIcc: true }
const MOST_8_BIT = 0xFF
const MOST_16_BIT = 0xFFFF
const MOST_32_BIT = 0xFFFFFFFF

const viewOf = <View>(Type: new (buffer: ArrayBuffer) => View, data: Buffer): View =>
  new Type(new Uint8Array(data).buffer)

/** @param most The level of white. */
function convert(levels: Uint8Array | Uint16Array, most: number, info: Pixels['info'], space: ColourSpace): Pixels {
  const { toLight, gainOf } = space.transfer
  const lights = Float32Array.from({ length: most + 1 }, (_, level) => toLight(level / most))
  const srgbLevels = Uint8ClampedArray.from({ length: MOST_16_BIT + 1 }, (_, step) =>
    MOST_8_BIT * srgbLevelOf(step / MOST_16_BIT))
  const matrix = matrixToSrgb(space.primaries)
  const data = Buffer.alloc(levels.length)
  for (let at = 0; at < levels.length; at += info.channels) {
    const red = lights[levels[at]!]!
    const green = lights[levels[at + 1]!]!
    const blue = lights[levels[at + 2]!]!
    const gain = gainOf?.(red, green, blue) ?? 1
    for (let channel = 0; channel < 3; channel++) {
      const row = matrix[channel]!
      const light = gain * (row[0]! * red + row[1]! * green + row[2]! * blue)
      data[at + channel] = srgbLevels[Math.round(MOST_16_BIT * Math.min(Math.max(light, 0), 1))]!
    }
    if (info.channels === 4) data[at + 3] = Math.round(MOST_8_BIT * levels[at + 3]! / most)
  }
  return { data, info }
}

async function fromTaggedSpace(image: Sharp, space: ColourSpace): Promise<Pixels> {
  const { depth } = await image.metadata()
  if (depth === 'uchar') {
    const { data, info } = await pixelsOf(image.toColourspace('srgb'))
    return convert(data, MOST_8_BIT, info, space)
  }
  const deep = image.toColourspace('rgb16').raw({ depth: 'ushort' })
  const { data, info } = await deep.toBuffer({ resolveWithObject: true })
  return convert(viewOf(Uint16Array, data), MOST_16_BIT, info, space)
}

/** Bare pixels cannot be given a profile, so they go through a PNG. */
export async function withOwnProfile(image: Sharp, profile?: Buffer): Promise<Sharp> {
  const png = await image.png({ compressionLevel: 0 }).toBuffer()
  return sharp(profile ? withProfile(png, profile) : png)
}

/** sharp takes 32-bit whole numbers for 8-bit ones, and turns fractions that have a profile black. */
async function from32Bits(image: Sharp, { depth, space, icc }: Metadata): Promise<Sharp> {
  const { data, info } = await image.toColourspace(space).raw({ depth }).toBuffer({ resolveWithObject: true })
  const [stored, white] = depth === 'float' ? [viewOf(Float32Array, data), 1] : [viewOf(Uint32Array, data), MOST_32_BIT]
  const levels = new Uint16Array(stored.length).map((_, at) => MOST_16_BIT * clamp(stored[at]! / white, 0, 1))
  const { width, height, channels } = info
  return withOwnProfile(sharp(levels, { raw: { width, height, channels } }).toColourspace('rgb16'), icc)
}

async function openProfiled(open: Open, metadata: Metadata): Promise<Sharp> {
  const { space, depth, icc } = metadata
  if (depth === 'uint' || (depth === 'float' && icc)) return from32Bits(open(AS_STORED), metadata)
  // sharp passes over the profile of 16-bit grey.
  if (space === 'grey16') return open().pipelineColourspace('b-w')
  // Lab means the same with any profile.
  return open(space === 'lab' ? AS_STORED : undefined)
}

export async function openInSrgb(open: Open, file: Buffer, metadata: Metadata): Promise<Sharp> {
  const tagged = taggedSpaceOf(file, metadata)
  if (tagged && tagged !== SRGB) return imageOf(await fromTaggedSpace(open(AS_STORED), tagged))
  const image = (tagged ? open(AS_STORED) : await openProfiled(open, metadata)).toColourspace('srgb')
  const isUsual = metadata.space === 'srgb' && metadata.depth === 'uchar'
  // sharp converts last of all. A background would be laid under the picture in its own space, such as grey.
  return isUsual ? image : imageOf(await pixelsOf(image))
}

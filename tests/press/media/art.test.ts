import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { pressPicture } from '../../../press/media/art/press.ts'
import { plainImage, scratchFolder, writeFiles } from '../../support/album.ts'

const RUST = [200, 60, 40]
const canvas = (width, height, background = '#c83c28') => sharp({ create: { width, height, channels: background.length > 7 ? 4 : 3, background } })
const svg = (attributes, content = '<rect width="100%" height="100%" fill="#c83c28"/>') => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`

async function press(image) {
  const folder = writeFiles(scratchFolder(), { source: image.toBuffer ? await image.toBuffer() : image })
  const picture = await pressPicture(folder, join(folder, 'source'))
  const files = picture.sizes.map(({ file }) => readFileSync(join(folder, file)))
  const { data, info: { width, height, channels } } = await sharp(files.at(-1)).raw().toBuffer({ resolveWithObject: true })
  const colourAt = (x, y) => [...data.subarray((Math.floor(y * height) * width + Math.floor(x * width)) * channels).subarray(0, channels)]
  return { files, size: [width, height], colourAt }
}

function expectColour(actual, expected, tolerance = 3) {
  expect(actual).toHaveLength(expected.length)
  expect(Math.max(...actual.map((value, channel) => Math.abs(value - expected[channel])))).toBeLessThanOrEqual(tolerance)
}

test.for([
  ['CMYK', canvas(50, 80).toColourspace('cmyk').withIccProfile('cmyk').jpeg(), RUST, 15],
  ['CMYK with no profile', canvas(50, 80).toColourspace('cmyk').tiff({ compression: 'lzw' }), RUST, 15],
  ['Display P3', canvas(50, 80).withIccProfile('p3').png(), RUST],
  ['16 bits', canvas(50, 80).toColourspace('rgb16').png(), RUST],
  ['16 bits with a profile', canvas(50, 80).toColourspace('rgb16').withIccProfile('p3').png(), RUST],
  ['16-bit grey', canvas(50, 80, '#808080').toColourspace('grey16').png(), [128, 128, 128]],
  ['transparent grey', canvas(50, 80, '#80808080').toColourspace('b-w').png(), [128, 128, 128, 128]],
  ['transparent colour', canvas(50, 80, '#c83c2880').png(), [...RUST, 128]],
])('art in %s keeps its colour', async ([, image, colour, tolerance]) => {
  expectColour((await press(image)).colourAt(0.5, 0.5), colour, tolerance)
})

test('a photograph is turned upright, and loses its camera and place', async () => {
  const photo = await canvas(400, 250).composite([{ input: await plainImage(200, 250, '#fff'), left: 0, top: 0 }])
    .withMetadata({ orientation: 6 }).withExifMerge({ IFD0: { Make: 'Pinhole' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } })
    .withXmp('<x:xmpmeta xmlns:x="adobe:ns:meta/">Pinhole</x:xmpmeta>').jpeg().toBuffer()
  expect(photo.includes('Pinhole')).toBe(true)
  const { files, size, colourAt } = await press(photo)
  expect(size).toEqual([250, 400])
  expectColour(colourAt(0.5, 0.25), [255, 255, 255])
  expectColour(colourAt(0.5, 0.75), RUST)
  for (const file of files) expect(file.toString('latin1')).not.toMatch(/Pinhole|EXIF|XMP |ICCP/)
})

test('an animated GIF gives its first frame', async () => {
  const frames = await Promise.all([plainImage(50, 80, '#c83c28'), plainImage(50, 80, '#fff')])
  const { size, colourAt } = await press(sharp(frames, { join: { animated: true } }).gif())
  expect(size).toEqual([50, 80])
  expectColour(colourAt(0.5, 0.75), RUST)
})

test.for([
  ['a tall strip', canvas(1, 5000).png(), [1, 1680]],
  ['a wide strip', canvas(5000, 1).jpeg(), [840, 1]],
  ['a large scan', canvas(2500, 4000).jpeg(), [840, 1344]],
  ['a tiny viewBox', svg('viewBox="0 0 0.05 0.08"'), [840, 1344]],
  ['a vast viewBox', svg('width="100%" height="100%" viewBox="0,0,50000,80000"'), [840, 1344]],
  ['an SVG in UTF-16', Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${svg('width="5" height="8"')}`, 'utf16le'), [840, 1344]],
])('%s is fitted', async ([, image, fitted]) => {
  const { size, colourAt } = await press(image)
  expect(size).toEqual(fitted)
  expectColour(colourAt(0.5, 0.5), RUST)
})

test('an image past the limit is refused from its header', async () => {
  const png = await plainImage(8, 8)
  png.writeUInt32BE(20_000, 16)
  png.writeUInt32BE(20_000, 20)
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29)
  await expect(press(png)).rejects.toThrow(/20000 × 20000, over the limit of 100 megapixels/)
})

test.for([
  ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', /HEIC.*Export it as JPEG/],
  ['8BPS\0\x01', /Photoshop/],
  ['', /empty/],
  ['<html></html>', /not an image/],
  [svg('viewBox="0 0 5 8"', '<image width="5" height="8" href="../photo.png"/>'), /links to the image "\.\.\/photo\.png"/],
])('what cannot be shown is refused with its cause (%#)', async ([content, message]) => {
  await expect(press(content)).rejects.toThrow(message)
})

test.for([
  ['12 bits', '\x08\0\x08\0\x08\0\x01', '\x0C\0\x0C\0\x0C\0\x01', /bit depth/],
  ['Zstandard', '\x03\x01\x03\0\x01\0\0\0\x01\0', '\x03\x01\x03\0\x01\0\0\0\x50\xC3', /kind of compression/],
])('a TIFF with %s is not called damaged', async ([, usual, odd, cause]) => {
  const tiff = (await canvas(5, 8).tiff({ compression: 'none' }).toBuffer()).toString('latin1')
  await expect(press(Buffer.from(tiff.replace(usual, odd), 'latin1'))).rejects
    .toMatchObject({ fault: { code: 'unsupported-format', message: expect.stringMatching(cause) } })
})

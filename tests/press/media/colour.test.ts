// The expected colours are those that Chromium draws for such files on an sRGB screen.
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { withChunk, withProfile } from '../../../press/media/art/file/png.ts'
import { readPixels } from '../../../press/media/art/press.ts'
import { drawSide } from '../../../press/print/side.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'
import { tiledHeic } from '../../support/heic.ts'
import { bytes } from '../../support/masters.ts'

const RUST = [200, 60, 40]
/** Rust in Display P3 */
const P3_RUST = [185, 71, 51]
const grey = level => [level, level, level]
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32()
const canvas = ([r, g, b, alpha]) =>
  sharp({ create: { width: 50, height: 80, channels: alpha === undefined ? 3 : 4, background: { r, g, b, alpha } } })

const P3 = longs(31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000)
const SRGB = longs(31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000)
const PROPHOTO = longs(34570, 35850, 73470, 26530, 15960, 84040, 3660, 10)
/** An ICC profile of grey with a gamma of 1.8 */
const GREY_PROFILE = bytes(
  longs(192, 0, 0x02100000), 'mntrGRAYXYZ ', Buffer.alloc(12), 'acsp', Buffer.alloc(28), longs(0xF6D6, 0x10000, 0xD32D),
  Buffer.alloc(48), longs(2), 'wtpt', longs(156, 20), 'kTRC', longs(176, 14),
  'XYZ ', longs(0, 0xF6D6, 0x10000, 0xD32D), 'curv', longs(0, 1, 0x01CD0000),
)

const png = async (image, chunks) => Object.entries(chunks)
  .reduce((file, [type, body]) => withChunk(file, type, Buffer.from(body)), await image.png().toBuffer())
const tiff = image => image.tiff({ compression: 'lzw' }).toBuffer()
const greyPng = async colour => withProfile(await canvas(colour).toColourspace('grey16').png().toBuffer(), GREY_PROFILE)

function tagged(file, primaries, transfer) {
  const tag = file.indexOf('nclx') + 4
  file.writeUInt16BE(primaries, tag)
  file.writeUInt16BE(transfer, tag + 2)
  return file
}
const avif = async (colour, primaries, transfer, options) =>
  tagged(await canvas(colour).avif({ lossless: true, effort: 0, ...options }).toBuffer(), primaries, transfer)

async function inSvg(image, type = 'image/png') {
  const base64 = (await image.toBuffer()).toString('base64').replace(/.{76}/g, '$&&#10;')
  return `<svg xmlns="http://www.w3.org/2000/svg" width="50" height="80">
    <image width="50" height="80" href="data:${type};base64,${base64}"/></svg>`
}

async function middleOf(image) {
  const { data, info: { width, height, channels } } = await image.raw().toBuffer({ resolveWithObject: true })
  return [...data.subarray(channels * ((height >> 1) * width + (width >> 1))).subarray(0, 3)]
}

async function onSiteAndPaper(file) {
  const folder = writeFiles(scratchFolder(), { art: await file })
  const art = { path: join(folder, 'art'), isVideo: false }
  const { data, info } = await readPixels(art.path)
  await drawSide(join(folder, 'side.png'), { size: { width: 250, height: 400 }, palette: { stock: '#f00' }, art })
  return Promise.all([sharp(data, { raw: info }), sharp(join(folder, 'side.png'))].map(middleOf))
}

const near = colour => colour.map(level => expect.toSatisfy(actual => Math.abs(actual - level) <= 3, `near ${level}`))

test.for([
  ['an AVIF in Display P3', () => avif(P3_RUST, 12, 13), RUST],
  ['an AVIF of 10 bits', () => avif(P3_RUST, 12, 13, { bitdepth: 10 }), RUST],
  ['an AVIF in BT.2020', () => avif(P3_RUST, 9, 14), [228, 25, 41]],
  ['an AVIF with another white', () => avif(P3_RUST, 11, 13), [197, 60, 41]],
  ['an AVIF in BT.709', () => avif(RUST, 1, 1), RUST],
  ['a linear AVIF', () => avif(grey(100), 1, 8), grey(168)],
  ['an AVIF in PQ', () => avif(grey(148), 9, 16), grey(187)],
  ['an AVIF in HLG', () => avif(grey(200), 9, 18), grey(202)],
  ['a HEIC in Display P3', () => tagged(tiledHeic({ columns: 1, rows: 2, colours: [P3_RUST, P3_RUST] }), 12, 13), RUST],
  ['a PNG with cICP', () => png(canvas(P3_RUST), { cICP: [12, 13, 0, 1] }), RUST],
  ['a 16-bit PNG with cICP', () => png(canvas(P3_RUST).toColourspace('rgb16'), { cICP: [12, 13, 0, 1] }), RUST],
  ['a PNG with cICP and a profile', () => png(canvas(RUST).withIccProfile('p3'), { cICP: [1, 13, 0, 1] }), P3_RUST],
  ['a PNG with a gamma', () => png(canvas(grey(100)), { gAMA: longs(55556) }), grey(119)],
  ['a PNG with primaries', () => png(canvas(P3_RUST), { gAMA: longs(45455), cHRM: P3 }), [202, 58, 36]],
  ['a PNG in ProPhoto', () => png(canvas([30, 120, 90]), { gAMA: longs(55556), cHRM: PROPHOTO }), [0, 152, 104]],
  ['a PNG whose sRGB overrules its gamma', () => png(canvas(RUST), { gAMA: longs(100000), sRGB: [0] }), RUST],
  ['16-bit grey with a profile', () => greyPng(grey(100)), grey(119)],
  ['16-bit grey with a profile and alpha', () => greyPng([...grey(100), 1]), grey(119)],
  ['16-bit colour with a profile', () => tiff(canvas(RUST).toColourspace('rgb16').withIccProfile('p3')), RUST],
  ['8-bit Lab', () => tiff(canvas(RUST).toColourspace('labq')), RUST],
  ['16-bit Lab', () => tiff(canvas(RUST).toColourspace('labs')), RUST],
  ['a photo in Display P3 inside an SVG', () => inSvg(canvas(RUST).withIccProfile('p3').png()), RUST],
  ['a WebP inside an SVG', () => inSvg(canvas(RUST).webp({ lossless: true }), 'image/webp'), RUST],
  ['a PNG as Photoshop puts it inside an SVG', () => inSvg(canvas(RUST).png(), 'img/png'), RUST],
])('%s has its true colour on the site and on paper', async ([, make, colour]) => {
  expect(await onSiteAndPaper(make())).toEqual([near(colour), near(colour)])
})

test('the gamma and primaries that programs write for sRGB leave a PNG as it is', async () => {
  expect(await onSiteAndPaper(png(canvas(RUST), { gAMA: longs(45455), cHRM: SRGB }))).toEqual([RUST, RUST])
})

test('coloured paper shows through transparent grey', async () => {
  const [, onPaper] = await onSiteAndPaper(canvas([0, 0, 0, 0.5]).toColourspace('b-w').png().toBuffer())
  expect(onPaper).toEqual(near([127, 0, 0]))
})

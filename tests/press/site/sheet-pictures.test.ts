import { readFileSync } from 'node:fs'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { cleanCss } from '../../../press/media/art/clean/css.ts'
import { cleanAddress, cleanPicture } from '../../../press/media/art/clean/picture.ts'
import { chunksOf, withChunk } from '../../../press/media/art/file/png.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { contentsOf, plainImage, scratchFolder } from '../../support/album.ts'
import { tiledHeic } from '../../support/heic.ts'
import { bytes } from '../../support/masters.ts'
import { pressedAlbum } from '../../support/pressed-album.ts'

const SECRET = 'Pinhole'
const METADATA = /Pinhole|Exif|EXIF|XMP|xmpmeta/

const halves = (background = '#c83c2880') =>
  sharp({ create: { width: 20, height: 30, channels: 4, background } }).extend({ right: 20, background: '#fff' })
const noted = image => image.withExif({ IFD0: { Make: SECRET }, IFD3: { GPSLatitude: '51/1 30/1 0/1' } })
  .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${SECRET}</x:xmpmeta>`)
const animation = async () =>
  sharp(await Promise.all([plainImage(8, 8, '#f00'), plainImage(8, 8, '#00f')]), { join: { animated: true } })
const inserted = (file, at, ...parts) => bytes(file.subarray(0, at), ...parts, file.subarray(at))
const addressOf = (file, type) => `data:image/${type};base64,${file.toString('base64')}`
const embeddedIn = text => [...text.matchAll(/base64,([\w+/=]+)/g)].map(([, data]) => Buffer.from(data, 'base64'))

async function photo(options) {
  const jpeg = await noted(halves().withIccProfile('p3')).jpeg(options).toBuffer()
  return inserted(jpeg, 2, [0xFF, 0xFE, 0, 9], SECRET, [0xFF, 0xED, 0, 9], SECRET)
}
const drawing = async () => withChunk(await noted(halves()).png().toBuffer(), 'tEXt', bytes(`Comment\0${SECRET}`))

async function lookOf(file) {
  const image = sharp(file, { animated: true })
  const { width, height, pages, delay, loop, icc } = await image.metadata()
  return { width, height, pages, delay, loop, icc, pixels: await image.raw().toBuffer() }
}

test.for([
  ['jpg', () => photo()],
  ['jpg', () => photo({ progressive: true })],
  ['png', drawing],
  ['webp', () => noted(halves().withIccProfile('p3')).webp().toBuffer()],
  ['webp', async () => noted(await animation()).webp({ delay: [70, 300], loop: 3 }).toBuffer()],
  ['avif', () => noted(halves()).avif({ effort: 0 }).toBuffer()],
  ['gif', async () => inserted(await (await animation()).gif({ loop: 3 }).toBuffer(), -1, '!\xFE\x07', SECRET, [0])],
])('a %s loses its metadata and what follows it, and keeps every pixel (%#)', async ([extension, make]) => {
  const file = await make()
  expect(file.includes(SECRET)).toBe(true)
  const clean = await cleanPicture(bytes(file, `\0\0\0\x18ftypmp42${SECRET}`))
  expect(clean.extension).toBe(extension)
  expect(clean.bytes.toString('latin1')).not.toMatch(METADATA)
  expect(await lookOf(clean.bytes)).toEqual(await lookOf(file))
})

test('an animated PNG keeps its frames and its colour space', async () => {
  const types = ['acTL', 'fcTL', 'cICP', 'iTXt', 'tIME', 'caBX']
  const file = types.reduce((png, type) => withChunk(png, type, Buffer.alloc(8)), await plainImage(8, 8))
  const kept = chunksOf((await cleanPicture(file)).bytes).map(({ type }) => type)
  expect(kept).toEqual(['IHDR', 'cICP', 'fcTL', 'acTL', 'IDAT', 'IEND'])
})

test('each PNG in an icon is cleaned, and found at its new place', async () => {
  const iconOf = (png) => {
    const entry = place => bytes([40, 30, 0, 0, 1, 0, 32, 0], Buffer.from(Uint32Array.of(png.length, place).buffer))
    return bytes([0, 0, 1, 0, 2, 0], entry(38), entry(38 + png.length), png, png)
  }
  const png = await drawing()
  expect((await cleanPicture(iconOf(png))).bytes).toEqual(iconOf((await cleanPicture(png)).bytes))
})

test.for([
  ['a turned JPEG', () => noted(halves('#c83c28').withMetadata({ orientation: 6 })).jpeg().toBuffer(), 'jpeg', 30, 40],
  ['a turned PNG', () => noted(halves('#c83c28').withMetadata({ orientation: 6 })).png().toBuffer(), 'png', 30, 40],
  ['a TIFF', () => noted(halves('#c83c28')).tiff({ compression: 'lzw' }).toBuffer(), 'png', 40, 30],
  ['a HEIC', () => tiledHeic({ columns: 2, rows: 1, colours: [[200, 60, 40], [255, 255, 255]] }), 'jpeg', 128, 64],
])('%s is drawn anew, upright and at its own size', async ([, make, format, width, height]) => {
  const clean = await cleanPicture(await make())
  expect(clean.bytes.toString('latin1')).not.toMatch(METADATA)
  expect(await sharp(clean.bytes).metadata()).toMatchObject({ format, width, height })
  const pixels = await sharp(clean.bytes).removeAlpha().raw().toBuffer()
  const corners = [...pixels.subarray(0, 3), ...pixels.subarray(-3)]
  expect(corners).toEqual([200, 60, 40, 255, 255, 255].map(level => expect.closeTo(level, -1)))
})

test('an SVG stays a drawing, without its notes, its editor\'s data and its photo\'s place', async () => {
  const svg = `<?xml version="1.0"?><!-- ${SECRET} -->
    <!DOCTYPE svg [<!ENTITY ns_ai "http://ns.adobe.com/${SECRET}"><!ENTITY green "fill:#0f0">]>
    <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:i="&ns_ai;"
      i:export-filename="/home/${SECRET}" content="${SECRET}" width="60" height="30">
      <title>${SECRET}</title><desc>${SECRET}</desc><metadata>${SECRET}</metadata><i:pgf>${SECRET}</i:pgf>
      <style><![CDATA[/* ${SECRET} */ g > [data-lit] { fill: blue }]]></style>
      <g data-name="${SECRET}"><!-- ${SECRET} --><image xlink:href="file:///home/${SECRET}.jpg"/>
        <image width="40" height="30" xlink:href="${addressOf(await photo(), 'jpeg')}"/>
        <rect x="40" width="9" height="9" style="&green;"/><rect data-lit="" x="50" width="9" height="9"/></g></svg>`
  const clean = await cleanPicture(Buffer.from(svg))
  expect(clean.extension).toBe('svg')
  expect(bytes(clean.bytes, ...embeddedIn(String(clean.bytes))).toString('latin1')).not.toMatch(METADATA)
  expect(await lookOf(clean.bytes)).toEqual(await lookOf(Buffer.from(svg)))
})

test.for([
  ['/* a */b{c:d/* e */ f}/*# sourceMappingURL=b.map */', 'b{c:d f}'],
  ['/*! MIT */a{content:"/* b */";c:url(//d/*e*/f)}', '/*! MIT */a{content:"/* b */";c:url(//d/*e*/f)}'],
  ['a{margin:1px/* b */2px;content:"data: 1, 2"}', 'a{margin:1px/**/2px;content:"data: 1, 2"}'],
])('the CSS %j loses only its comments', async ([css, clean]) => {
  expect(await cleanCss(css, cleanAddress)).toBe(clean)
})

test('no picture reaches a site with its metadata, by any way', async () => {
  const jpeg = await photo()
  const address = addressOf(jpeg, 'jpeg')
  const svg = `<svg xmlns='http://www.w3.org/2000/svg'><!-- ${SECRET} --></svg>`
  const { album, media } = await pressAlbum(await pressedAlbum({
    'content/album.json': { title: 'Sea', back: 'look/a.jpg', css: 'look/band.css', script: 'look/band.js' },
    'content/pages/about.md': '![Us](/look/a.jpg)',
    'assets/fronts/tide.jpg': jpeg,
    'assets/backs/tide.jpg': jpeg,
    'look/band.css': `@import "more.css"; /* ${SECRET} */ a { background: url(a.jpg?v=2), url(${address}) }
      b { --paper: image-set("${address.replace(/.{70}/g, '$&\\\n')}" 1x), url("data:image/svg+xml,${svg}") }`,
    'look/more.css': 'a { background: image-set("bare" 1x, url(wrong.woff2) 2x) }',
    'look/band.js': `new Image().src = '${address}'`,
    'look/a.jpg': jpeg,
    'look/bare': jpeg,
    'look/wrong.woff2': await drawing(),
  }))
  const site = scratchFolder()
  await media.copyTo(site)
  const files = contentsOf(site)
  expect(Object.keys(files).join()).toMatch(/(?=.*\ba\.\w+\.jpg)(?=.*bare\.\w+\.jpg)(?=.*wrong\.\w+\.png)/)
  const embedded = [album.css, album.script].flatMap(file => embeddedIn(readFileSync(media.sourceOf(file), 'utf8')))
  const { bytes: cleanJpeg } = await cleanPicture(jpeg)
  const cleanSvg = bytes('<svg xmlns="http://www.w3.org/2000/svg"/>')
  expect(embedded).toEqual([cleanJpeg, cleanJpeg, cleanSvg, cleanJpeg])
  const published = [...Object.values(files).map(file => Buffer.from(file, 'base64')), ...embedded]
  for (const file of published) expect(file.toString('latin1')).not.toMatch(/Pinhole|Exif\0|xmpmeta/)
})

test('what cannot be cleaned is not published, and check says so too', async () => {
  const album = await pressedAlbum({
    'content/album.json': { title: 'Sea', css: 'band.css' },
    'band.css': 'a { background: url(a.psd), url(b.mp4), url(c.svg), url(d.jpg) }',
    'a.psd': '8BPS\0\x01',
    'b.mp4': '\0\0\0\x10ftypmp42\0\0\0\0',
    'c.svg': '<svg><g></svg>',
    'd.jpg': (await photo()).subarray(0, 60),
  })
  const expected = [
    ['a.psd', 'no picture for the web'], ['b.mp4', 'no picture for the web'],
    ['c.svg', 'damaged'], ['d.jpg', 'damaged'],
  ].map(([file, cause]) => ({ level: 'error', file, message: expect.stringContaining(cause) }))
  expect(await pressAlbum(album).catch(error => error.problems)).toMatchObject(expected)
  expect((await checkAlbum(album)).problems).toMatchObject(expected)
})

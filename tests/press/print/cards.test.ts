import { join } from 'node:path'
import { colord } from 'colord'
import jsQR from 'jsqr'
import { range } from 'lodash-es'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { cropOf } from '../../../core/album/face.ts'
import { CARD_SIZES } from '../../../core/album/paper.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { creditLinesOf, halvesOf, noticeOf } from '../../../press/print/credits.ts'
import { drawCredits } from '../../../press/print/credits-card.ts'
import { drawSide } from '../../../press/print/side.ts'
import { plainImage, scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'

const palette = { stock: '#f1e7cf', ink: '#1b2630', accent: '#dfbb72' }
const font = { families: 'serif', variations: '', files: [] }
const SAFE = 75
const ADDRESS = 'https://band.example/sea/'

/** Red rises from left to right, and green from top to bottom, so a colour tells where it came from. */
function ramps(width, height) {
  const data = Buffer.alloc(3 * 256 * 256)
  for (const pixel of range(256 * 256)) data.set([pixel % 256, pixel >> 8], 3 * pixel)
  return sharp(data, { raw: { width: 256, height: 256, channels: 3 } }).resize(width, height, { fit: 'fill' }).png()
}

async function read(image) {
  const { data, info } = await sharp(image).ensureAlpha().raw().toBuffer({ resolveWithObject: true })
  const { width, height } = info
  const at = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)]
  return { data, width, height, at, code: () => jsQR(new Uint8ClampedArray(data), width, height)?.data }
}

async function draw(art, side) {
  const folder = writeFiles(scratchFolder(), { art: art.toBuffer ? await art.toBuffer() : art })
  const file = { path: join(folder, 'art'), isVideo: false }
  const shortfall = await drawSide(join(folder, 'side.png'), { size: CARD_SIZES.poker, palette, art: file, ...side })
  return { ...await read(join(folder, 'side.png')), shortfall }
}

/** Round the pixels from row `from` down whose red passes `isInk` */
function boundsOf({ data, width, height }, isInk, from = 0) {
  const box = { left: width, top: height, right: 0, bottom: 0 }
  for (let y = from; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!isInk(data[4 * (y * width + x)])) continue
      box.left = Math.min(box.left, x)
      box.top = Math.min(box.top, y)
      box.right = Math.max(box.right, x + 1)
      box.bottom = y + 1
    }
  }
  return { ...box, margin: Math.min(box.left, box.top, width - box.right, height - box.bottom) }
}

function expectCrop({ at, width, height }, picture, focus, tolerance) {
  const crop = cropOf(picture, focus, width / height)
  const expected = [crop.left, crop.top, crop.left + crop.width, crop.top + crop.height]
    .map((length, index) => 255 * length / (index % 2 ? picture.height : picture.width))
  const actual = [...at(0, 0).slice(0, 2), ...at(width - 1, height - 1).slice(0, 2)]
  expect(Math.max(...actual.map((level, index) => Math.abs(level - expected[index])))).toBeLessThan(tolerance)
}

test.for([
  ['wide', 'tarot', { width: 900, height: 600 }, [85, 50], { width: 2250, height: 1500 }],
  ['tall', 'poker', { width: 400, height: 1200 }, [50, 100], { width: 825, height: 2475 }],
  ['square', 'bridge', { width: 1200, height: 1200 }, undefined, undefined],
])('a %s picture fills a %s card through the bleed, as the editor crops it', async ([, name, has, focus, needs]) => {
  const side = await draw(ramps(has.width, has.height), { size: CARD_SIZES[name], fit: 'fill', focus })
  expectCrop(side, has, focus, 2)
  expect(side.shortfall).toEqual(needs && { has, needs })
})

test('a photograph is turned upright before it is cropped', async () => {
  const photo = sharp(await ramps(600, 400).rotate(-90).toBuffer()).withMetadata({ orientation: 6 }).jpeg()
  expectCrop(await draw(photo, { fit: 'fill', focus: [0, 50] }), { width: 600, height: 400 }, [0, 50], 6)
})

test('the site crops a filled face, the deck\'s back and its placeholder around their focus', async () => {
  const picture = { width: 300, height: 200 }
  const { album, media } = await pressAlbum(scratchAlbum({
    'content/album.json': { title: 'Sea', back: 'assets/fronts/tide.png', backFocus: [10, 50] },
    'content/cards/tide.json': { title: 'Tide', fit: 'fill', focus: [90, 50] },
    'assets/fronts/tide.png': await ramps(picture.width, picture.height).toBuffer(),
  }))
  const site = scratchFolder()
  await media.copyTo(site)
  const largest = ({ sizes }) => read(join(site, sizes.at(-1).file))
  expect([album.cards[0].front.aspect, album.back.aspect]).toEqual([5 / 8, 5 / 8])
  expectCrop(await largest(album.cards[0].front), picture, [90, 50], 12)
  expectCrop(await largest(album.back), picture, [10, 50], 12)
  expectCrop(await read(Buffer.from(album.back.placeholder.split(',')[1], 'base64')), picture, [10, 50], 12)
})

const drawing = fill => `<svg xmlns="http://www.w3.org/2000/svg" width="500" height="800">
  <rect width="500" height="800" fill="${fill}"/></svg>`

test.for([
  ['#ccddee', 'auto'], ['#102030', 'auto'], ['#102030', 'fill'],
])('a plain drawing in %s, with the fit %s, leaves no other colour on its card', async ([colour, fit]) => {
  const { data } = await draw(drawing(colour), { fit })
  expect(data.equals(Buffer.alloc(data.length, `${colour.slice(1)}ff`, 'hex'))).toBe(true)
})

test('round a thin border, the bleed has that border\'s very colour', async () => {
  const border = { top: 2, left: 2, right: 2, bottom: 2, background: '#ccddee' }
  const { at } = await draw(sharp(await plainImage(996, 1596, '#204080')).extend(border).png(), {})
  expect(at(0, 0)).toEqual([0xCC, 0xDD, 0xEE])
})

test.for([
  ['a long title', 'The Ferryman Who Waited All Night for a Passenger That Never Came & <Other> Songs '.repeat(3)],
  ['one long word', 'W'.repeat(40)],
  ['Arabic', 'أغنية البحر في الليل الطويل'],
  ['Japanese', '夜の渡し船と、来なかった乗客のための長い歌'],
])('a caption of %s is readable on white, inside the safe line and above the code', async ([, title]) => {
  const face = { slug: 'tide', title, font, address: ADDRESS }
  const side = { size: CARD_SIZES.bridge, fit: 'fill', caption: true }
  const onBlack = await draw(await plainImage(8, 8, '#000'), { ...side, face })
  const onWhite = await draw(await plainImage(8, 8, '#fff'), { ...side, face })
  const code = boundsOf(onBlack, red => red > 0, onBlack.height - SAFE - 1)
  const codeTop = code.bottom - (code.right - code.left)
  const letters = boundsOf({ ...onBlack, height: codeTop }, red => red > 0)
  expect(Math.min(letters.left, letters.top, onBlack.width - letters.right)).toBeGreaterThanOrEqual(SAFE)
  expect(letters.bottom - letters.top).toBeGreaterThan(30)
  expect(letters.bottom).toBeLessThan(codeTop)
  const [r, g, b] = onWhite.at(0, letters.top)
  expect(colord({ r, g, b }).contrast('#fff')).toBeGreaterThan(4.5)
  expect(onWhite.code()).toBe(ADDRESS)
})

test('with no code, a caption still ends inside the safe line, and with no `caption` there is none', async () => {
  const side = { fit: 'fill', face: { slug: 'tide', title: 'Jiggy quay', font } }
  const black = await plainImage(8, 8, '#000')
  const letters = boundsOf(await draw(black, { ...side, caption: true }), red => red > 0)
  expect(letters.right).toBeGreaterThan(letters.left)
  expect(letters.margin).toBeGreaterThanOrEqual(SAFE)
  expect(boundsOf(await draw(black, side), red => red > 0).right).toBe(0)
})

test('each credit is said once, with its pieces unless it is for all of them', () => {
  const drums = { role: 'Drums', name: 'A' }
  const mix = { role: 'Mix', name: 'C' }
  const cello = { role: 'Cello', name: 'D' }
  const cards = [{ title: 'Tide', credits: [drums, mix, cello, cello] }, { title: 'Moon', credits: [mix] }]
  expect(creditLinesOf([drums, { name: 'Thanks' }, { role: 'Drums', name: 'B' }], cards)).toEqual([
    { role: 'Drums', names: ['A', 'B'], pieces: [] },
    { names: ['Thanks'], pieces: [] },
    { role: 'Mix', names: ['C'], pieces: [] },
    { role: 'Cello', names: ['D'], pieces: ['Tide'] },
  ])
  const notices = [{ year: 2027 }, { year: 2027, copyright: '℗ 2027 X' }, { year: 2027, copyright: '© X' }, {}]
  expect(notices.map(noticeOf)).toEqual(['2027', '℗ 2027 X', '© X · 2027', undefined])
})

test('many credits go on to further cards inside the safe line, and one that fits on none is split', async () => {
  const lines = range(30).map(index => ({ role: 'Voice & <choir>', names: [`Singer ${index}`], pieces: [] }))
  const essay = { names: ['word '.repeat(600)], pieces: [] }
  const label = { title: 'Sea', artist: 'The Band', address: ADDRESS, notice: '2027', font, palette }
  expect(await drawCredits(label, lines, CARD_SIZES.poker)).toHaveLength(2)
  const faces = await drawCredits(label, [...lines, essay], CARD_SIZES.poker)
  expect(faces.length).toBeGreaterThan(3)
  expect(halvesOf({ role: 'Thanks', names: ['A B', 'C'], pieces: ['Tide'] }).map(half => half.names))
    .toEqual([['Thanks A B,'], ['C (Tide)']])
  const cards = await Promise.all(faces.map(read))
  expect(cards.map(card => card.code())).toEqual([ADDRESS, ...faces.slice(1).map(() => undefined)])
  for (const card of cards) expect(boundsOf(card, red => red < 200).margin).toBeGreaterThanOrEqual(SAFE)
})

test('words with nothing to see do not stop a card', async () => {
  const label = { title: '\u2800', artist: '\u200B', notice: '\u00AD', font, palette }
  const faces = await drawCredits(label, [{ names: ['\u200B'], pieces: [] }], CARD_SIZES.poker)
  expect(faces).toHaveLength(1)
})

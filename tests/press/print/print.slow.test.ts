import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import jsQR from 'jsqr'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { contentsOf, plainImage, scratchAlbum, toneWav, writeFiles } from '../../support/album.ts'
import { shuffledeck } from '../../support/command.ts'
import { pagesOf } from '../../support/pdf.ts'
import { clockVideo } from '../../support/video.ts'

/** Red, with one green edge, so that it gets no border of its own colour */
const art = (width, height) => sharp({ create: { width: width - 8, height, channels: 3, background: '#f00' } }).extend({ left: 8, background: '#0f0' }).png().toBuffer()

async function deck(album = {}) {
  const slugs = ['small', 'square', 'film', 'Bäre']
  return scratchAlbum({
    'content/album.json': { title: 'Sea', url: 'https://band.example/sea', ...album },
    ...Object.fromEntries(slugs.flatMap(slug => [[`content/cards/${slug}.json`, { title: slug }], [`assets/audio/${slug}.wav`, toneWav(1)]])),
    'assets/fronts/tide.png': await art(1500, 2400),
    'assets/fronts/small.png': await art(250, 400),
    'assets/fronts/square.png': await art(1200, 1200),
    'assets/fronts/film.webm': await clockVideo({ seconds: 1, container: 'webm' }),
    'assets/backs/tide.png': await plainImage(1000, 1600, '#00f'),
  })
}

async function boxOfArt(path) {
  const { data, info: { width } } = await sharp(path).raw().toBuffer({ resolveWithObject: true })
  const box = { left: Infinity, top: Infinity, right: 0, bottom: 0 }
  for (let pixel = 0; pixel < data.length / 3; pixel++) {
    if (data[3 * pixel + 2] > 10) continue
    const x = pixel % width
    const y = Math.floor(pixel / width)
    Object.assign(box, { left: Math.min(box.left, x), top: Math.min(box.top, y), right: Math.max(box.right, x + 1), bottom: y + 1 })
  }
  return box
}

test.for([['tarot', 900, 1500, 2], ['poker', 825, 1125, 2], ['bridge', 750, 1125, 2], ['jumbo', 1125, 1725, 4]])(
  'a %s deck has every side at 300 dpi, with its art whole and unstretched inside the safe line', async ([size, width, height, pages]) => {
    const album = await deck()
    const out = join(album, 'deck')
    const { status, stderr } = await shuffledeck('print', album, '--out', out, '--size', size)
    expect([status, stderr]).toEqual([0, expect.stringMatching(new RegExp(`fronts/small\\.png: warning: At 250 × 400 .* ${size} card at 300 dpi needs \\d+ × \\d+`))])
    expect(stderr).not.toMatch(/tide|square/)
    const sides = ['faces', 'backs'].flatMap(folder => readdirSync(join(out, folder)).map(name => join(out, folder, name)))
    expect(sides).toHaveLength(10)
    for (const side of sides) expect(await sharp(side).metadata()).toMatchObject({ format: 'png', width, height, density: 300 })
    for (const [slug, aspect] of [['tide', 5 / 8], ['square', 1]]) {
      const { left, top, right, bottom } = await boxOfArt(join(out, `faces/${slug}.png`))
      expect(Math.min(left, top, width - right, height - bottom)).toBeGreaterThanOrEqual(75)
      expect((right - left) / (bottom - top)).toBeCloseTo(aspect, 2)
    }
    expect([...await sharp(join(out, 'backs/tide.png')).extract({ left: 0, top: 0, width: 1, height: 1 }).raw().toBuffer()]).toEqual([0, 0, 255])
    expect(readFileSync(join(out, 'deck.pdf'), 'latin1').match(/\/Type \/Page\b/g)).toHaveLength(pages)
  })

test('with --qr, each face opens its page, also on dark stock', async () => {
  const album = await deck({ theme: { stock: '#111', ink: '#eee' } })
  await shuffledeck('print', album, '--out', join(album, 'deck'), '--qr', '--size', 'poker')
  for (const [slug, page] of [['tide', 'tide'], ['square', 'square'], ['Bäre', 'bare--\\w{10}']]) {
    const { data, info } = await sharp(join(album, `deck/faces/${slug}.png`)).ensureAlpha().raw().toBuffer({ resolveWithObject: true })
    expect(jsQR(new Uint8ClampedArray(data), info.width, info.height)?.data).toMatch(new RegExp(`^https://band\\.example/sea/cards/${page}/$`))
  }
})

test('a release has filled backs, and a credits card and a box in files of their own', async () => {
  const halves = sharp(await plainImage(1200, 1200, '#f00')).extend({ right: 1200, background: '#00f' })
  const release = { title: 'Sea', back: 'assets/back.png', backFit: 'fill', backFocus: [100, 50] }
  const album = scratchAlbum({
    'content/album.json': { ...release, url: 'https://band.example/sea', credits: ['Drums: The Drummer'] },
    'content/cards/moon.json': { title: 'Moon', audio: 'assets/audio/moon.wav', back: 'assets/own.png' },
    'assets/audio/moon.wav': toneWav(1),
    'assets/back.png': await halves.png().toBuffer(),
    'assets/own.png': await halves.flop().png().toBuffer(),
  })
  const out = join(album, 'deck')
  const print = () => shuffledeck('print', album, '--out', out, '--size', 'poker', '--paper', 'letter')
  const pixelsOf = file => sharp(join(out, file)).ensureAlpha().raw().toBuffer()
  const cornersOf = file => pixelsOf(file).then(data =>
    [data.toString('hex', 0, 3), data.subarray(-4, -1).toString('hex')])
  const files = () => Object.keys(contentsOf(out)).sort()
  const cards = ['backs/moon.png', 'backs/tide.png', 'box.pdf', 'deck.pdf', 'faces/moon.png', 'faces/tide.png']

  expect(await print()).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('Letter holds 9') })
  expect(files()).toEqual([...cards, 'credits-back.png', 'credits.pdf', 'credits.png'].sort())
  expect(await cornersOf('backs/tide.png')).toEqual(['0000ff', '0000ff'])
  expect(await cornersOf('credits-back.png')).toEqual(['0000ff', '0000ff'])
  expect((await cornersOf('backs/moon.png')).sort()).toEqual(['0000ff', 'ff0000'])
  expect(jsQR(new Uint8ClampedArray(await pixelsOf('credits.png')), 825, 1125)?.data).toBe('https://band.example/sea/')
  const pictures = file => pagesOf(join(out, file)).map(page => [page.width, page.pictures.length])
  expect(pictures('deck.pdf')).toEqual([[8.5, 2], [8.5, 2]])
  expect(pictures('credits.pdf')).toEqual([[8.5, 1], [8.5, 1]])
  expect(pictures('box.pdf')).toEqual([[8.5, 5]])
  expect(pagesOf(join(out, 'box.pdf'))[0].content).toMatch(/^\[[\d.]+ [\d.]+\] 0 d$/m)

  writeFiles(album, { 'content/album.json': release })
  await print()
  expect(files()).toEqual(cards)
})

test('credits need no address, and a warning tells when they take several cards', async () => {
  const credits = Array.from({ length: 30 }, (_, index) => `Part ${index}: Player ${index}`)
  const album = scratchAlbum({ 'content/album.json': { title: 'Sea', credits } })
  const { status, stderr } = await shuffledeck('print', album, '--out', join(album, 'deck'), '--size', 'bridge')
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^content\/album\.json\S* warning: .*credits.* take 2/)])
  expect(readdirSync(join(album, 'deck'))).toEqual(expect.arrayContaining(['credits.png', 'credits-2.png']))
})

test('drafts and their credits stay off paper unless they are asked for, and dated cards stay in', async () => {
  const audio = 'assets/audio/tide.wav'
  const album = scratchAlbum({
    'content/cards/later.json': { title: 'Later', audio, releaseDate: '2999-01-01' },
    'content/cards/secret.json': { title: 'Secret', audio, draft: true, credits: ['Voice: The Guest'] },
  })
  const out = join(album, 'deck')
  const print = (...words) => shuffledeck('print', album, '--out', out, '--size', 'bridge', ...words)
  const files = () => Object.keys(contentsOf(out)).sort()

  expect((await print('--drafts')).stdout).not.toContain('left out')
  expect(files()).toEqual(expect.arrayContaining(['faces/secret.png', 'backs/secret.png', 'credits.png']))

  writeFiles(album, { 'content/cards/idea.json': { title: 'Idea', draft: true }, 'assets/fronts/secret.png': 'broken' })
  const told = expect.stringMatching(/2 bridge cards.*\n2 drafts are left out\. Add --drafts/)
  expect(await print()).toMatchObject({ status: 0, stdout: told })
  expect(files())
    .toEqual(['backs/later.png', 'backs/tide.png', 'box.pdf', 'deck.pdf', 'faces/later.png', 'faces/tide.png'])
  expect(pagesOf(join(out, 'deck.pdf')).map(page => page.pictures.length)).toEqual([2, 2])

  const draft = { title: 'Draft', draft: true }
  writeFiles(album, { 'content/cards/later.json': draft, 'content/cards/tide.json': draft })
  expect(await print()).toMatchObject({ status: 1, stderr: expect.stringMatching(/Every card is a draft.*--drafts/) })
})

test('bad input gets a clear error, and nothing of the band\'s is overwritten', async () => {
  const album = scratchAlbum({ 'mine/deck.pdf': 'mine' })
  const print = (out, ...words) => shuffledeck('print', album, '--out', join(album, out), ...words)
  expect(await print('deck', '--qr')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^content\/album\.json: error: --qr needs.*"url"/) })
  expect(await print('deck', '--size', 'huge')).toMatchObject({ status: 2, stderr: expect.stringContaining('tarot, poker, bridge, jumbo') })
  expect(await print('deck', '--paper', 'a5'))
    .toMatchObject({ status: 2, stderr: expect.stringMatching(/a4, letter/) })
  expect(await print('mine')).toMatchObject({ status: 2, stderr: expect.stringContaining('deck.pdf is there already') })
  expect([(await print('deck')).status, (await print('deck')).status]).toEqual([0, 0])
  const before = contentsOf(join(album, 'deck'))
  writeFiles(album, { 'assets/fronts/tide.png': 'not a picture' })
  expect(await print('deck')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^assets\/fronts\/tide\.png: error: /) })
  expect([contentsOf(join(album, 'deck')), readdirSync(join(album, 'mine'))]).toEqual([before, ['deck.pdf']])
})

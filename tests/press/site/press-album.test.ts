import { globSync, readdirSync, statSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { albumFromOutline, outlineOf } from '../../../core/album/outline.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { plainImage, scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { openEditor } from '../../support/open-editor.ts'
import { pressedAlbum } from '../../support/pressed-album.ts'

const cacheOf = album => join(album, '.shuffledeck/cache')
const cacheEntries = album => readdirSync(cacheOf(album)).map(key => `${key} ${statSync(join(cacheOf(album), key)).mtimeMs}`)

test('publishes four renditions and four sizes of art under hashed ASCII names', async () => {
  const progress = []
  const { album, media } = await pressAlbum(scratchAlbum({
    'content/cards/Señor 海.json': { title: 'Señor' },
    ['assets/audio/Señor 海.WAV'.normalize('NFD')]: toneWav(1),
    'assets/fronts/Señor 海.png': await plainImage(1000, 1600),
  }), { onProgress: ({ count }) => progress.push([count.done, count.total]) })
  const site = scratchFolder()
  await media.copyTo(site)

  expect(progress).toEqual([[0, 2], [1, 2], [2, 2]])
  const [card] = album.cards
  expect(card).toMatchObject({ slug: 'Señor 海', duration: 1, tail: 0, front: { aspect: 0.625 } })
  const [name] = /^media\/senor\.\w{10}/.exec(card.sound.opus)
  expect(card.sound).toEqual({ opus: `${name}.opus`, mp3: `${name}.mp3`, opusLow: `${name}.low.opus`, mp3Low: `${name}.low.mp3` })
  expect(albumFromOutline(outlineOf(album, [])).cards[0]).toMatchObject({ slug: card.slug, duration: 1, sound: card.sound })
  expect(await Promise.all(card.front.sizes.map(async ({ file }) => (await sharp(join(site, file)).metadata()).width))).toEqual([160, 320, 540, 840])
  expect(readdirSync(join(site, 'media')).filter(name => !/^[a-z\d-]+\.[\da-f]{10}(\.low)?\.\w+$/.test(name))).toEqual([])
})

test('adds AVIF only where it pays, gives the deck\'s back a placeholder, and spares the live preview the wait', async () => {
  const rings = range(60).map(ring => `<circle cx="250" cy="400" r="${8 * ring}" fill="none" stroke="hsl(${ring * 31} 60% 50%)" stroke-width="3"/>`)
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="500" height="800"><rect width="500" height="800"/>${rings.join('')}<rect width="500" height="800" fill="none" stroke="#c03060" stroke-width="20"/></svg>`
  const folder = await pressedAlbum({
    'content/album.json': { title: 'Sea', back: 'assets/back.png' },
    'assets/back.png': await sharp(Buffer.from(drawing)).resize(600).png().toBuffer(),
    'assets/fronts/tide.png': await plainImage(500, 800),
  })
  const { album: { back, cards }, media } = await pressAlbum(folder)
  const withAvif = back.sizes.filter(({ avif }) => avif)
  expect([withAvif.map(({ width }) => width), cards[0].front.sizes.filter(({ avif }) => avif)]).toEqual([[540, 600], []])
  for (const { avif, file } of withAvif) expect(statSync(media.sourceOf(avif)).size).toBeLessThan(0.8 * statSync(media.sourceOf(file)).size)
  expect(back.rim).toBe('#c03060')
  expect(await sharp(Buffer.from(back.placeholder.split(',')[1], 'base64')).metadata()).toMatchObject({ width: 120, height: 192 })

  const live = await openEditor(folder).press()
  expect(JSON.stringify(live.album)).not.toMatch(/\.avif/)
})

test('presses again only what changed, and gives it a new name', async () => {
  const folder = await pressedAlbum({ 'content/cards/ebb.json': { title: 'Ebb' }, 'assets/audio/ebb.wav': toneWav(1) })
  const first = (await pressAlbum(folder)).album
  const before = cacheEntries(folder)
  writeFiles(folder, { 'assets/audio/ebb.wav': toneWav(1.5), 'assets/audio/tide.wav': toneWav(2) })
  const second = (await pressAlbum(folder)).album

  expect(cacheEntries(folder)).toHaveLength(before.length)
  // Its extent and its sound
  expect(cacheEntries(folder).filter(entry => !before.includes(entry))).toHaveLength(2)
  expect(second.cards[0].sound.opus).not.toBe(first.cards[0].sound.opus)
  expect(second.cards[1]).toEqual(first.cards[1])
})

test('fixes a damaged cache, and comes to the same files', async () => {
  const folder = await pressedAlbum()
  const first = await pressAlbum(folder)
  for (const file of globSync('*/sound.opus', { cwd: cacheOf(folder) })) truncateSync(join(cacheOf(folder), file), 10)
  const second = await pressAlbum(folder)
  const site = scratchFolder()
  await second.media.copyTo(site)
  expect(second.album).toEqual(first.album)
  expect(statSync(join(site, second.album.cards[0].sound.opus)).size).toBeGreaterThan(1000)
})

test('names each bad master and image', async () => {
  const vast = '<svg xmlns="http://www.w3.org/2000/svg" width="20000" height="20000"/>'
  const error = await pressAlbum(scratchAlbum({ 'assets/audio/tide.wav': 'x', 'assets/fronts/tide.png': 'x', 'assets/backs/tide.svg': vast })).catch(error => error)
  expect(error.message).toMatch(/assets\/audio\/tide\.wav: error: The master is damaged/)
  expect(error.message).toMatch(/assets\/fronts\/tide\.png: error: The image is damaged/)
  expect(error.message).toMatch(/assets\/backs\/tide\.svg: error: .*limit of 100 megapixels/)
})

import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { plainImage, scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'
import { pressedAlbum } from '../../support/pressed-album.ts'

const pressWith = async (values, files) => pressAlbum(await pressedAlbum({ 'content/album.json': { title: 'Sea', ...values }, ...files }))

test('an album with no theme and no art has readable colours, icons and a preview', async () => {
  const { album, warnings } = await pressWith({})
  expect(warnings).toEqual([])
  expect(album).toMatchObject({ preview: expect.stringMatching(/\.jpg$/), icons: [{ size: 48 }, { size: 180 }, { size: 192 }, { size: 512 }, { size: 512, purpose: 'maskable' }], style: { properties: { 'color-scheme': 'dark' } } })
})

test('a wide back is cropped before it is shrunk, and its icon keeps the sides that the card cuts off', async () => {
  const sides = { left: 1500, right: 1500, background: '#00f' }
  const panorama = await sharp(await plainImage(1000, 1400, '#f00')).extend(sides).png().toBuffer()
  const { album, media } = await pressWith({ back: 'assets/backs/tide.png' }, { 'assets/backs/tide.png': panorama })
  for (const { sizes } of [album.back, album.cards[0].back]) {
    expect(await sharp(media.sourceOf(sizes.at(-1).file)).metadata()).toMatchObject({ width: 840, height: 1344 })
  }
  const icon = await sharp(media.sourceOf(album.icons[3].file)).removeAlpha().raw().toBuffer()
  const isRedAt = x => icon[3 * x] > 200
  expect([0, 71, 75, 256].map(isRedAt)).toEqual([false, false, true, true])
})

test('colours that are hard to read get a warning', async () => {
  expect((await pressWith({ theme: { accent: 'navy' } })).warnings).toMatchObject([{ message: expect.stringContaining('"accent" is hard to read on "table"') }])
})

test.for([
  [{ theme: { table: 'red;}</style>' } }, /must be a colour/],
  [{ theme: { textFont: 'a;}body{display:none' } }, /must be the path of a font file/],
  [{ links: [{ title: 'Buy', url: 'javascript:alert(1)' }] }, /must be a web address/],
])('%j is left out', async ([values, message]) => {
  const { album, warnings } = await pressWith(values)
  expect(warnings).toMatchObject([{ level: 'warning', file: 'content/album.json', code: 'wrong-value', message: expect.stringMatching(message) }])
  expect(JSON.stringify(album)).not.toMatch(/;}|javascript:/)
})

test('a font that is none is refused', async () => {
  await expect(pressWith({ theme: { textFont: 'notes.ttf' } }, { 'notes.ttf': 'Notes' })).rejects.toThrow(/notes\.ttf: error: This is not a font/)
})

test('a cache folder that links out of the album is refused, and nothing there is deleted', async () => {
  const album = scratchAlbum()
  const outside = writeFiles(scratchFolder(), { 'lyrics.txt': 'la' })
  mkdirSync(join(album, '.shuffledeck'))
  symlinkSync(outside, join(album, '.shuffledeck/cache'))
  await expect(pressAlbum(album)).rejects.toThrow(/symbolic link/)
  expect(readdirSync(outside)).toEqual(['lyrics.txt'])
})

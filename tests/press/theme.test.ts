import { mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { pressAlbum } from '../../press/album.ts'
import { scratchAlbum, scratchFolder, writeFiles } from '../support/album.ts'

const pressWith = (values, files) => pressAlbum(scratchAlbum({ 'content/album.json': { title: 'Sea', ...values }, ...files }))

test('an album with no theme and no art has readable colours, icons and a preview', async () => {
  const { album, warnings } = await pressWith({})
  expect(warnings).toEqual([])
  expect(album).toMatchObject({ preview: expect.stringMatching(/\.jpg$/), icons: [{ size: 48 }, { size: 180 }, { size: 192 }, { size: 512 }, { size: 512, purpose: 'maskable' }], style: { properties: { 'color-scheme': 'dark' } } })
})

test('colours that are hard to read get a warning', async () => {
  expect((await pressWith({ theme: { accent: 'navy' } })).warnings).toMatchObject([{ message: expect.stringContaining('"accent" is hard to read on "table"') }])
})

test.for([
  [{ theme: { table: 'red;}</style>' } }, /album\.json:\d+:\d+: error: .*must be a colour/],
  [{ theme: { textFont: 'a;}body{display:none' } }, /must be the path of a font file/],
  [{ theme: { textFont: 'notes.ttf' } }, /notes\.ttf: error: This is not a font/],
  [{ links: [{ title: 'Buy', url: 'javascript:alert(1)' }] }, /must be a web address/],
])('%j is refused', async ([values, message]) => {
  await expect(pressWith(values, { 'notes.ttf': 'Notes' })).rejects.toThrow(message)
})

test('a cache folder that links out of the album is refused, and nothing there is deleted', async () => {
  const album = scratchAlbum()
  const outside = writeFiles(scratchFolder(), { 'lyrics.txt': 'la' })
  mkdirSync(join(album, '.shuffledeck'))
  symlinkSync(outside, join(album, '.shuffledeck/cache'))
  await expect(pressAlbum(album)).rejects.toThrow(/symbolic link/)
  expect(readdirSync(outside)).toEqual(['lyrics.txt'])
})

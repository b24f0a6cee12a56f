import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { settleLength } from '../../../press/album/length.ts'
import { Report } from '../../../press/system/problems.ts'
import { readAlbum } from '../../../press/album/read/source.ts'
import { scratchAlbum, writeFiles } from '../../support/album.ts'

const CARD = 'content/cards/tide.json'
const CLEAN = '{\n  "title": "Crème Brûlée",\n  "duration": 92\n}\n'
const read = files => readAlbum(scratchAlbum(files), new Report())

describe('a card', () => {
  test('needs only a title and a master', async () => {
    const { values, cards } = await read()
    expect(values).toMatchObject({ title: 'Sea', beatsPerBar: 4, skipOn: 'beat' })
    expect(cards).toMatchObject([{ slug: 'tide', master: { file: 'assets/audio/tide.wav' }, front: undefined, back: undefined }])
  })

  test.for(Object.entries({
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(CLEAN, 'latin1'),
    'decomposed accents': CLEAN.normalize('NFD'),
    'a comment and a trailing comma': CLEAN.replace('92', '92, // long'),
    'capital keys': CLEAN.replace('title', 'Title').replace('duration', 'DURATION'),
    'a clock time': CLEAN.replace('92', '"1:32"'),
    'a quoted number': CLEAN.replace('92', '"92"'),
  }))('saved with %s reads like a clean one', async ([, text]) => {
    expect((await read({ [CARD]: text })).cards[0].values).toEqual({ title: 'Crème Brûlée', duration: 92 })
  })

  test.for([
    ['{\n  "title": "Tide",\n ', /tide\.json:3:2: error: .*cut short/],
    ['{\n  "title": "Tide"\n  "slug": "x" }', /tide\.json:3:3: error: A comma is missing/],
    ['', /tide\.json:1:1: error: The file is empty/],
    ['[]', /tide\.json: error: .*one object/],
    [{}, /tide\.json: error: There is no "title"/],
    [{ titel: 'Tide' }, /tide\.json:2:3: error: There is no "title".*"titel"/],
    [{ title: 'Tide', duration: -4 }, /tide\.json:3:3: error: "duration" must be more than 0/],
    [{ title: 'Tide', Title: 'Ebb' }, /"title" is given twice/],
    [{ title: 'Tide', slug: 'ebb' }, /no master.*assets\/audio\/ebb\.wav/],
    [{ title: 'Tide', front: 'art/tide.png' }, /no file "art\/tide\.png"/],
    [{ title: 'Tide', audio: '../tide.wav' }, /leaves the album folder/],
    [{ title: 'Tide', notes: 'la'.repeat(140_000) }, /limit of 256 KiB/],
    ['['.repeat(100_000), /limit of 16 levels/],
  ])('is refused with its file and cause (%#)', async ([content, message]) => {
    await expect(read({ [CARD]: content })).rejects.toThrow(message)
  })
})

describe('an album', () => {
  test('has all its problems listed at once', async () => {
    const error = await read({ 'content/album.json': { title: 'Sea', bpm: 'fast' }, 'content/cards/ebb.json': { title: 'Ebb', slug: 'Tide' } }).catch(error => error)
    expect(error.problems.map(({ file }) => file)).toEqual(['content/album.json', CARD])
    expect(error.message).toMatch(/"bpm" must be a number[^]*also that of content\/cards\/ebb\.json/)
  })

  test('is refused past 1,000 cards', async () => {
    await expect(read(Object.fromEntries(range(1000).map(card => [`content/cards/${card}.json`, '{}'])))).rejects.toThrow(/limit of 1000/)
  })

  test('prefers an editor\'s own master to the demo\'s, and refuses to choose between two', async () => {
    expect((await read({ 'assets/audio/tide.demo.wav': '' })).cards[0].master.file).toBe('assets/audio/tide.wav')
    await expect(read({ 'assets/audio/Tide.flac': '' })).rejects.toThrow(/several files for "tide": Tide\.flac, tide\.wav/)
  })

  test('follows no link out of its folder', async () => {
    const album = scratchAlbum({ [CARD]: { title: 'Tide', audio: 'link.wav' } })
    writeFiles(join(album, '..'), { 'private.wav': '' })
    symlinkSync('../private.wav', join(album, 'link.wav'))
    await expect(readAlbum(album, new Report())).rejects.toThrow(/leaves the album folder/)
  })
})

describe('a card\'s length', () => {
  test.for([
    [undefined, 31.7, { duration: 31.7, tail: 0 }, 0],
    [32, 34.5, { duration: 32, tail: 2.5 }, 0],
    [32, 40, { duration: 32, tail: 8 }, 0],
    [32, 31.2, { duration: 31.2, tail: 0 }, 1],
  ])('written as %s, with a master of %f s', ([written, master, length, warnings]) => {
    const warned = []
    expect(settleLength({ duration: written }, master, ({ message }) => warned.push(message))).toEqual(length)
    expect(warned).toHaveLength(warnings)
  })

  test.for([
    [32_000, 32, /master is 32 s long.*in seconds/], [32, 30.9, /master is 30.9 s long/], [32, 40.1, /limit of 8 s/],
    [undefined, 0.4, /limits are 0.5 s/], [undefined, 601, /10 minutes/],
  ])('written as %s, with a master of %f s, is refused', ([written, master, message]) => {
    expect(() => settleLength({ duration: written }, master, () => {})).toThrow(message)
  })
})

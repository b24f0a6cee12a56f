import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { describeProblem, Report } from '../../../press/system/problems.ts'
import { readAlbumLeniently } from '../../../press/album/read/source.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'

const CARD = 'content/cards/tide.json'
const MASTER = 'assets/audio/tide.wav'
const BASE = { 'content/album.json': { title: 'Sea' }, [CARD]: { title: 'Tide' }, [MASTER]: '' }

/** A file given as null is left out. */
const albumOf = (files = {}) =>
  writeFiles(join(scratchFolder(), 'album'), Object.fromEntries(Object.entries({ ...BASE, ...files }).filter(([, content]) => content !== null)))

async function read(album) {
  const report = new Report()
  const { cards } = await readAlbumLeniently(album, report)
  return { cards, said: report.problems.map(describeProblem).join('\n') }
}

describe('an ordinary folder', () => {
  test.for(Object.entries({
    'litter': { 'content/cards/._tide.json': '\0', 'content/cards/Thumbs.db': '', 'content/cards/Icon\r': '', 'content/cards/tide.json~': '', 'assets/audio/._tide.wav': '', 'assets/fronts/tide.png:Zone.Identifier': '' },
    'a hidden .txt': { [CARD]: null, [`${CARD}.txt`]: { title: 'Tide' }, 'content/album.json': null, 'content/album.json.txt': { title: 'Sea' } },
    'capital folders': { [CARD]: null, 'content/album.json': null, 'Content/Album.JSON': { title: 'Sea' }, 'Content/Cards/tide.JSON': { title: 'Tide' } },
    'a project file beside the master': { 'assets/audio/tide.als': '' },
  }))('with %s reads like a clean one', async ([, files]) => {
    expect(await read(albumOf(files))).toMatchObject({ cards: [{ slug: 'tide', master: { file: MASTER }, front: undefined }], said: '' })
  })

  test.for([String.raw`assets\fronts\thé.png`, 'Assets/FRONTS/Thé.PNG', './assets//fronts/thé.png', '/assets/fronts/thé.png', 'thé.png'])('finds the face %s', async (front) => {
    const file = 'assets/fronts/thé.png'.normalize('NFD')
    expect(await read(albumOf({ [CARD]: `{ "title": "Tide", "front": "${front}" }`, [file]: '' }))).toMatchObject({ cards: [{ front: { file } }], said: '' })
  })

  test('keeps a card whose name starts with dots', async () => {
    const { cards } = await read(albumOf({ 'content/cards/...and ebb.json': { title: 'Ebb' }, 'assets/audio/...and ebb.wav': '' }))
    expect(cards.map(({ slug }) => slug)).toEqual(['...and ebb', 'tide'])
  })

  test('gives a labelled file to the longest slug that fits', async () => {
    const { cards, said } = await read(albumOf({
      'content/cards/tide.low.json': { title: 'Low' }, 'assets/audio/tide.low.wav': '', 'assets/fronts/tide.low.draft.png': '', 'assets/backs/tide.old.png': '',
    }))
    expect(said).toBe('')
    expect(cards.map(({ front, back }) => [front?.file, back?.file])).toEqual([[undefined, 'assets/backs/tide.old.png'], ['assets/fronts/tide.low.draft.png', undefined]])
  })
})

describe('a doubtful folder', () => {
  test.for([
    [{ 'content/cards/tide copy.json': { title: 'Tide' } }, /^content\/cards\/tide copy\.json: error: .*no master.*stray copy of tide\.json/],
    [{ 'content/cards/tide - Copy (2).json': { title: 'Tide', slug: 'tide' } }, /^content\/cards\/tide - Copy \(2\)\.json:3:3: error: The slug.*stray copy/],
    [{ 'content/cards/tide (1).json': { title: 'Tide', audio: MASTER } }, /warning: Another card has the same master.*stray copy/],
    [{ 'content/cards/ebb.txt': '{}' }, /ebb\.txt: warning: This is ignored/],
    [{ [MASTER]: null, 'assets/audio/tide.wma': '' }, /error: assets\/audio\/tide\.wma is a WMA file.*Export it as WAV/],
    [{ [MASTER]: null, 'assets/audio/01 Tide.wav': '' }, /no master.*Is it assets\/audio\/01 Tide\.wav\?/],
    [{ [MASTER]: null, 'content/cards/tide.low.json': { title: 'Low' }, 'assets/audio/tide.low.wav': '' }, /^content\/cards\/tide\.json: error: The card has no master/],
    [{ 'content/cards/tide.json': { title: 'Ebb', slug: 'ebb', audio: MASTER }, 'assets/fronts/tide.png': '' }, /warning: assets\/fronts\/tide\.png is not used.*ebb\.png/],
    [{ 'assets/fronts/tide.BMP': '' }, /error: .*is a BMP file.*Export it as JPEG/],
    [{ 'assets/fronts/tide.psd': '', 'assets/fronts/tide.demo.svg': '' }, /warning: .*PSD.*tide\.demo\.svg is used/],
    [{ 'content/album.json': { title: 'Sea', theme: { textFont: 'sea.woff2' } } }, /album\.json:4:5: error: There is no file "sea\.woff2"/],
  ])('gets a message that names the cause (%#)', async ([files, message]) => {
    expect((await read(albumOf(files))).said).toMatch(message)
  })
})

describe('the way out of an album', () => {
  test.for(['../private.wav', String.raw`..\private.wav`, 'assets/../../private.wav', String.raw`C:\Music\tide.wav`, '~/tide.wav'])('is shut to %s', async (audio) => {
    const album = albumOf({ [CARD]: { title: 'Tide', audio }, '../private.wav': '' })
    expect(await read(album)).toEqual({ cards: [], said: expect.stringContaining('leaves the album folder') })
  })

  test.for(['content', 'content/cards', CARD, 'assets', 'assets/audio', MASTER])('is shut to a link at %s', async (link) => {
    const album = albumOf()
    const outside = albumOf({ 'content/cards/secret.txt': '' })
    rmSync(join(album, link), { recursive: true })
    symlinkSync(join(outside, link), join(album, link))
    const { cards, said } = await read(album)
    expect(cards).toEqual([])
    expect(said).toContain(`The link "${link}" leaves the album folder`)
    expect(said).not.toContain('secret')
  })

  test('is not a link that stays inside, or one that loops', async () => {
    const album = albumOf({ [MASTER]: null, 'assets/audio/mix.wav': '', 'assets/fronts/.keep': '' })
    symlinkSync('mix.wav', join(album, MASTER))
    symlinkSync('tide.png', join(album, 'assets/fronts/tide.png'))
    expect(await read(album)).toMatchObject({ cards: [{ master: { file: MASTER } }], said: expect.stringMatching(/^[^\n]*link that leads nowhere[^\n]*$/) })
  })
})

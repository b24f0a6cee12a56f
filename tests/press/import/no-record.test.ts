// An album with no content/imported.json: made by hand, or before there was such a file.
import { utimesSync } from 'node:fs'
import { join } from 'node:path'
import { omit } from 'lodash-es'
import { expect, it } from 'vitest'
import { readAlbum } from '../../../press/album/read/source.ts'
import { readLedger } from '../../../press/import/index.ts'
import { Report } from '../../../press/system/problems.ts'
import { contentsOf, plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { draftAlbum } from '../../support/importing.ts'

const [RED, BLUE] = await Promise.all(['red', 'blue'].map(colour => plainImage(5, 8, colour)))
const [WORDS, TIMES] = ['Salt on the sill', '[00:00.50]Salt on the sill']
const TOMORROW = Date.now() / 1000 + 86_400

/** Its duration is just what an import would guess, and each card is written straight after its master. */
const albumOfOwn = () => writeFiles(scratchFolder(), {
  'assets/audio/salt.wav': toneWav(2),
  'content/cards/salt.json': { title: 'Salt', slug: 'salt', number: 1, duration: 2, notes: WORDS },
  'assets/fronts/salt.png': RED,
  'assets/backs/salt.png': RED,
  'assets/backs/_deck.png': RED,
  'assets/lyrics/salt.lrc': TIMES,
  'content/album.json': { title: 'Sea', back: 'assets/backs/_deck.png', bpm: 120 },
})

function newerFolder(files) {
  const folder = writeFiles(scratchFolder(), files)
  for (const name of Object.keys(files)) utimesSync(join(folder, name), TOMORROW, TOMORROW)
  return folder
}

it.each([['at once', false], ['after an import of the very files that it has', true]])('keeps its timing, words, art and lyrics when newer ones come %s', async (_, isImportedFirst) => {
  const album = albumOfOwn()
  const before = contentsOf(album)
  if (isImportedFirst) {
    const same = { '01 Salt.wav': toneWav(2), 'Salt.png': RED, 'Salt back.png': RED, 'back.png': RED, 'Salt.txt': WORDS, 'Salt.lrc': TIMES }
    expect(await draftAlbum(writeFiles(scratchFolder(), same), album)).toMatchObject({ cards: [], changes: [], problems: [] })
  }
  const { cards, changes, problems } = await draftAlbum(newerFolder({
    '02 Salt v2.wav': toneWav(4), 'Salt v2.png': BLUE, 'Salt back.png': BLUE, 'back.png': BLUE,
    'Salt v2.txt': 'Salt on the stair', 'Salt v2.lrc': '[00:01.00]Salt on the stair',
  }), album)
  expect([cards, changes]).toMatchObject([[], [{ message: expect.stringContaining('has a new master, with your own timing') }]])
  expect(problems.map(({ code, values }) => values.part ?? code).sort()).toEqual(['back', 'back', 'front', 'lyrics', 'notes', 'timing-misfit'])
  const after = contentsOf(album)
  expect(after).toMatchObject(omit(before, [['assets/audio/salt.wav']]))
  expect(after[/kept as (\S+)\.$/.exec(changes[0].message)[1]]).toEqual(before['assets/audio/salt.wav'])

  const report = new Report()
  const { cards: [card] } = await readAlbum(album, report)
  expect([report.problems, card.values, card.lyrics.lines]).toMatchObject([[], { number: 1, duration: 2, notes: WORDS }, [{ text: WORDS }]])
})

it('keeps its master from a bounce that only its time calls later, and its timing at a new tempo', async () => {
  const album = writeFiles(albumOfOwn(), { 'content/album.json': { title: 'Sea', back: 'assets/backs/_deck.png' } })
  const before = omit(contentsOf(album), [['content/album.json']])
  const { problems } = await draftAlbum(newerFolder({ 'Salt.wav': toneWav(2.1) }), album, { bpm: 240 })
  expect(problems).toMatchObject([{ code: 'unclear-master', message: expect.stringContaining('no version, such as "v2"') }])
  expect(contentsOf(album)).toMatchObject(before)
})

it('gives a card with an error no double, and a master with no card a card', async () => {
  const album = writeFiles(albumOfOwn(), { 'content/cards/salt.json': '{ "title": "Sa', 'assets/audio/fog.wav': toneWav(1) })
  const before = contentsOf(album)
  const { cards, unused } = await draftAlbum(newerFolder({ 'Salt.wav': toneWav(2), 'Fog.wav': toneWav(1) }), album)
  expect([cards, unused]).toMatchObject([[{ slug: 'fog' }], [{ file: 'Salt.wav', reason: expect.stringContaining('has an error') }]])
  expect(contentsOf(album)).toMatchObject(before)
})

it('a doubt that was stored with advice on keys is read without it', async () => {
  const doubt = '"Salt" can be read in more than one way. It is taken as 4 bars. The next best is 3 bars.'
  const cards = [{ slug: 'salt', names: [], seen: ['a'], doubt: `${doubt} If its joins sound wrong, set "duration": "3 bars".` }]
  expect((await readLedger(writeFiles(scratchFolder(), { 'content/imported.json': { version: 1, cards } }))).cards[0].doubt).toBe(doubt)
})

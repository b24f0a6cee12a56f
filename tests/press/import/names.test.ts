// The names that bands, shops and rippers give to files.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { draftAlbum } from '../../support/importing.ts'
import { numberedAmong, tidyTitle, trackNumberOf, uniqueSlug } from '../../../press/import/names/titles.ts'
import { plainNamesOf } from '../../../press/import/names/shop-names.ts'
import { plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'

describe('names', () => {
  it.each([
    ['01 - Low Tide FINAL master v2', 'Low Tide'],
    ['03_ladder_to_the_moon_24bit_48k', 'Ladder to the Moon'],
    ['1-02 Undertow (Final Mix) (1)', 'Undertow'],
    ['07-glass-letter-120bpm', 'Glass Letter'],
    ['4. The Master', 'The Master'],
    ['The Final Countdown', 'The Final Countdown'],
    ['7 Seas (Night Version)', '7 Seas (Night Version)', false],
    ['1999', '1999'],
    ['Cafe\u0301', 'Café'],
  ])('tidies %s', (stem, title, isNumbered) => expect(tidyTitle(stem, { isNumbered })).toBe(title))

  it.each([
    [['99 Red Kites', 'Fog'], []],
    [['99 Red Kites'], []],
    [['10 Years', '99 Red Kites'], []],
    [['10 Years', '12 Bar Blues', 'Fog', 'Tide', 'Moon'], []],
    [['007 Theme', 'Fog'], []],
    [['01 Tide', '02 Fog', '99 Red Kites'], ['01 Tide', '02 Fog']],
    [['1 Tide', '2 Fog'], ['1 Tide', '2 Fog']],
    [['09 Tide', '12 Fog', 'Moon'], ['09 Tide', '12 Fog']],
    [['11 Tide', '12 Fog', '14 Moon'], ['11 Tide', '12 Fog', '14 Moon']],
  ])('among %j, takes %j to have track numbers', (stems, numbered) => expect([...numberedAmong(stems)]).toEqual(numbered))

  it.each([['Прилив', 'priliv'], ['海浪', 'hai-lang'], ['Don\'t Go', 'dont-go'], ['???', 'card'], ['Con', 'con-2'], ['Tide', 'tide-2']])(
    'makes a slug of %s', async (title, slug) => expect(await uniqueSlug(title, async slug => slug !== 'tide')).toBe(slug))
})

const TITLES = ['Low Tide', 'Salt', 'Moon']
const read = (stems, known?) => [...plainNamesOf(stems, known).values()].map(({ stem, isNumbered }) =>
  isNumbered ? [trackNumberOf(stem), tidyTitle(stem)] : tidyTitle(stem, { isNumbered }))
/** `#` is the number, `@` the title, and `%` the title in lower case with underscores. */
const namesLike = pattern => TITLES.map((title, index) =>
  pattern.replace('#', index + 1).replace('@', title).replace('%', title.toLowerCase().replace(' ', '_')))

it.each([
  'The Band - Sea Songs - 0# @', 'The Band – Sea Songs – 0# – @', 'The Band - 0# - @', 'The Band - # - @', 'the_band_-_0#_-_%',
  'The Band_Sea Songs_0#_@', 'The Band-Sea Songs-0#-@', '1.0# @', '01-0#- @', '01_0#_%', 'CD1 - 0# - @', 'd1t0# @', '(0#) @',
  'The Band - Sea Songs - 2-0# @', 'The Band - Sea Songs (Disc 1) - 0# @', 'The Band - 2024 - Sea Songs - Track 0# - @',
  'Blink 182 - 10 Songs - 0# @', '2 Gulls - Vol 2 - 0# @',
])('"%s" gives titles and numbers, also by itself', (pattern) => {
  expect(read(namesLike(pattern))).toEqual(TITLES.map((title, index) => [index + 1, title]))
  expect(read(namesLike(pattern).slice(0, 1))).toEqual([[1, 'Low Tide']])
})

it.each([
  '0# - The Band - @', '0#. The Band - Sea Songs - @', 'Sea Songs - 0# - The Band - @', '0#-the_band-%', '10#-the_band-%-grp',
  'the_band_sea_songs_0#_%', '0#_The Band_@', '0#-The Band-@', '[0#] The Band - @', 'A# @', '0# - @ - The Band', 'The Band 0# @',
  'The Band - @ - 0#', '0#_the_band_%',
])('"%s" does among others of its kind', (pattern) => {
  expect(read(namesLike(pattern))).toEqual(TITLES.map((title, index) => [index + 1, title]))
})

it.each([
  'The Band - @', 'The Band - Sea Songs - @', '@ - The Band', 'the_band-%', '1234567#_@_(Original_Mix)', 'The Band - @ [aB3dEfGhIj#]',
])('"%s" gives titles', pattern => expect(read(namesLike(pattern))).toEqual(TITLES))

it.each([
  ['Sea Song', 'Sea Shanty'], ['Salt - Part 1', 'Salt - Part 2'], ['Salt - Live', 'Salt - Demo'], ['Interlude - Dawn', 'Interlude - Dusk'],
  ['Salt - Live at Sea', 'Moon - Live at Sea'], ['Route 66 Blues', 'Apollo 11 Theme'], ['Room 101 Blues', 'Room 102 Rag'],
  ['Symphony No 1 Allegro', 'Symphony No 2 Largo'], ['99 Red Kites', '10 Years'], ['4.15 Train', '9 to 5'], ['A1 Road', 'Salt'],
  ['Salt 01 rough', 'Salt 02 brighter'], ['Salt - 01', 'Salt - 02'], ['Salt - Dawn', 'Moon'], ['Salt - Dawn'],
])('%s keeps its name', (...stems) => expect(read(stems)).toEqual(stems))

it('a title may start with a number, or have a dash of its own', () => {
  const titles = ['99 Red Kites', '1979', 'Salt - Reprise', 'Bass']
  expect(read(titles.map((title, index) => `The Band - Sea - 0${index + 1} ${title}`))).toEqual(titles.map((title, index) => [index + 1, title]))
  expect(read(['The Band - 99 Red Kites', 'The Band - 10 Years'])).toEqual(['99 Red Kites', '10 Years'])
  expect(read(['The Band - Sea Songs - 12 Fog'])).toEqual([[12, 'Fog']])
  expect(read(['01_sea_song', '02_sea_shanty', '03_sea_fog'])).toEqual([[1, 'Sea Song'], [2, 'Sea Shanty'], [3, 'Sea Fog']])
  expect(read(namesLike('0#_song_of_%'))[1]).toEqual([2, 'Song of Salt'])
  expect(read(['The Band - Fog'], ['the band'])).toEqual(['Fog'])
})

const [TIDE, SALT, MOON] = namesLike('The Band - Sea Songs - 0# @')
const json = (album, file) => JSON.parse(readFileSync(join(album, 'content', file), 'utf8'))

it('art, lyrics and later files find the pieces of a shop\'s folder', async () => {
  const picture = await plainImage(5, 8)
  const album = scratchFolder()
  const { problems, unused } = await draftAlbum(writeFiles(scratchFolder(), {
    [`${TIDE}.wav`]: toneWav(1), [`${SALT}.wav`]: toneWav(1.1), [`${MOON}.wav`]: toneWav(1.2),
    [`${TIDE}.png`]: picture, 'Salt.png': picture, '03.png': picture, [`${MOON} back.png`]: picture,
    [`${TIDE}.en.lrc`]: '[00:00.10]One', 'The Band - Salt.txt': 'Two',
  }), album)
  expect([problems, unused]).toEqual([[], []])
  expect(json(album, 'album.json')).toEqual({ title: 'Sea Songs', artist: 'The Band' })
  expect(['low-tide', 'salt', 'moon'].map(slug => json(album, `cards/${slug}.json`))).toMatchObject([
    { title: 'Low Tide', number: 1, notes: 'One' }, { title: 'Salt', number: 2, notes: 'Two' }, { title: 'Moon', number: 3 },
  ])
  expect(['fronts', 'backs'].map(side => readdirSync(join(album, 'assets', side)))).toEqual([['low-tide.png', 'moon.png', 'salt.png'], ['moon.png']])

  const later = await draftAlbum(writeFiles(scratchFolder(), { 'The Band - Fog.wav': toneWav(1.3), 'Salt v2.wav': toneWav(1.4) }), album)
  expect(later).toMatchObject({ cards: [{ title: 'Fog' }], changes: [{ file: 'content/cards/salt.json' }] })
})

it('cards that have a shop\'s whole names keep them, and get no doubles', async () => {
  const slugOf = name => name.toLowerCase().replace(/\W+/g, '-')
  const album = writeFiles(scratchFolder(), { 'content/album.json': { title: 'Sea' } })
  for (const [index, title] of [TIDE, SALT, MOON].entries()) {
    writeFiles(album, { [`content/cards/${slugOf(title)}.json`]: { title }, [`assets/audio/${slugOf(title)}.wav`]: toneWav(1 + index / 10) })
  }
  const { cards, changes } = await draftAlbum(writeFiles(scratchFolder(), {
    [`${TIDE}.wav`]: toneWav(1), [`${SALT} v2.wav`]: toneWav(1.5), 'Moon v2.wav': toneWav(1.6),
  }), album)
  expect([cards, changes.map(({ file }) => file).sort()]).toEqual([[], [SALT, MOON].map(title => `content/cards/${slugOf(title)}.json`)])
  expect(json(album, `cards/${slugOf(SALT)}.json`).title).toBe(SALT)
})

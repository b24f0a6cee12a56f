import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { mapValues, omit } from 'lodash-es'
import { expect, it } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { draftAlbum } from '../../support/importing.ts'
import { guessTiming, hear } from '../../../press/media/timing/hear.ts'
import { spectrogramOf } from '../../../press/media/timing/spectrogram.ts'
import { contentsOf, plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { bytes, encoded, id3, inUtf8 } from '../../support/masters.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'
import { clockVideo } from '../../support/video.ts'

/** A note on each beat at 120 bpm, and then a ring that falls by `fall` dB a second */
const music = (seconds: number, fall: number = 15) => (time: number): number =>
  toneAt(time) * (time < seconds ? Math.exp(-3 * (time % 0.5)) : Math.exp(-1.5) * 10 ** (-fall * (time - seconds) / 20))

const taggedMp3 = (samples, tags, picture) =>
  bytes(id3({ ...mapValues(tags, inUtf8), ...picture && { APIC: bytes('\0image/png\0\x03\0', picture) } }), encoded('libmp3lame', 'mp3', samples))

it.each([
  ['a loop on the grid', 8, 8, 15],
  ['a loop of seven beats', 3.5, 3.5, 15],
  ['a loop whose fourth bar is a rest', 6, 8, 60, 8],
  ['a short tail', 8, 8.7, 40],
  ['a tail of exactly one bar', 8, 10, 20],
  ['a tail of over two bars', 8, 13.1, 8],
  ['a tail and then silence', 8, 14, 90],
  ['less than a bar', 1.3, 1.3, 15],
])('finds the musical length of %s', (_, played, length, fall, expected = played) => {
  const pcm = { rate: 8000, channels: [render(length, music(played, fall), 8000)] }
  const tempo = { bpm: 120, beatsPerBar: 4 }
  expect(guessTiming(hear(spectrogramOf(pcm), tempo), []).timing).toEqual({ duration: expected })
})

it('drafts an album that builds from an untidy folder', async () => {
  const tide = render(5.3, music(4))
  const [red, green, blue, grey] = await Promise.all(['red', 'green', 'blue', 'grey'].map(colour => plainImage(50, 80, colour)))
  const files = {
    'wav/01 Low Tide FINAL master v2.WAV': encodeWav([tide], RATE),
    'mp3/01 Low Tide.mp3': taggedMp3(tide, { TBPM: '120', TALB: 'Sea Songs', TPE1: 'The Gulls' }),
    'mp3/track02.mp3': taggedMp3(render(2, toneAt), { TIT2: 'Прилив' }, green),
    'wav/03 Cafe\u0301.wav': toneWav(4),
    'wav/04 Interlude.wav': toneWav(1),
    'wav/05 Interlude.wav': toneWav(1.5),
    'wav/._03 Café.wav': 'litter',
    'wav/broken.wav': 'no sound',
    'wav/blip.wav': toneWav(0.1),
    'Thumbs.db': 'litter',
    'art/low-tide.png': red,
    'art/Café back.png': blue,
    'art/café.jpg': 'no picture',
    'art/04 Interlude.mp4': await clockVideo({ seconds: 0.5, container: 'mp4' }),
    'Film.mov': await clockVideo({ seconds: 1, container: 'mov', sound: [render(1, toneAt), render(1, toneAt)] }),
    'cover.png': red,
    'back.png': grey,
  }
  const album = join(scratchFolder(), 'album')
  const { problems, unused } = await draftAlbum(writeFiles(scratchFolder(), files), album)
  expect(unused).toEqual([
    { file: 'mp3/01 Low Tide.mp3', reason: 'It is wav/01 Low Tide FINAL master v2.WAV in another format.' },
    { file: 'cover.png', reason: expect.stringContaining('the deck\'s back') },
  ])
  expect(problems.map(({ file }) => file).sort()).toEqual(['art/café.jpg', 'wav/04 Interlude.wav', 'wav/blip.wav', 'wav/broken.wav'])

  expect(readFileSync(join(album, 'assets/audio/low-tide.wav')).equals(files['wav/01 Low Tide FINAL master v2.WAV'])).toBe(true)
  const art = { 'fronts/low-tide.png': red, 'fronts/priliv.png': green, 'backs/cafe.png': blue, 'backs/_deck.png': grey }
  for (const [file, bytes] of Object.entries(art)) expect(readFileSync(join(album, 'assets', file)), file).toEqual(bytes)
  const pressed = await pressAlbum(album)
  expect(pressed.warnings).toEqual([])
  expect(pressed.album).toMatchObject({ title: 'Sea Songs', artist: 'The Gulls', bpm: 120 })
  expect(pressed.album.cards.map(({ slug, title, duration, video }) => [slug, title, duration, Boolean(video)]).sort()).toEqual([
    ['cafe', 'Café', 4, false], ['film', 'Film', 1, true], ['interlude', 'Interlude', 1, true], ['interlude-2', 'Interlude', 1.5, false],
    ['low-tide', 'Low Tide', 4, false], ['priliv', 'Прилив', 2, false],
  ])
})

it.each([
  ['Sea Songs', 'Live at Sea'], ['Our own', 'Our own'],
])('fills in an album "%s" of init', async (own, title) => {
  const tags = { TALB: 'Live at Sea', TPE1: 'The Gulls', TBPM: '120' }
  const folder = writeFiles(scratchFolder(), {
    'masters/Tide.mp3': taggedMp3(render(2, toneAt), tags),
    'sea-songs/content/album.json': { title: own },
  })
  await draftAlbum(join(folder, 'masters'), join(folder, 'sea-songs'))
  const written = JSON.parse(readFileSync(join(folder, 'sea-songs/content/album.json'), 'utf8'))
  expect(written).toEqual({ title, artist: 'The Gulls', bpm: 120 })
})

it.each(['.', 'album'])('adds only what is new to the album at %s in the folder', async (place) => {
  const folder = writeFiles(scratchFolder(), { 'Tide.wav': toneWav(1), 'Tide.mp3': taggedMp3(render(1, toneAt), {}), 'Fog.wav': toneWav(2) })
  const album = join(folder, place)
  await draftAlbum(folder, album)
  rmSync(join(album, 'content/cards/tide.json'))
  renameSync(join(album, 'assets/audio/tide.wav'), join(album, 'assets/audio/ebb.wav'))
  writeFiles(album, { 'content/cards/ebb.json': { title: 'Ebb' }, 'content/cards/fog.json': '{ "title": "Half-edi' })
  writeFiles(folder, { 'later/Fog.wav': toneWav(3), 'Moon.wav': toneWav(2.5), 'Tide.png': await plainImage(5, 8) })

  const before = contentsOf(folder)
  const { cards, art, unused } = await draftAlbum(folder, album)
  expect({ cards, art }).toMatchObject({ cards: [{ slug: 'moon', duration: 2.5 }], art: ['assets/fronts/ebb.png'] })
  expect(unused).toContainEqual({ file: 'later/Fog.wav', reason: expect.stringContaining('fog.json, has an error') })
  const after = contentsOf(folder)
  expect(after).toMatchObject(omit(before, [[join(place, 'content/imported.json')]]))
  expect(Object.keys(after)).toHaveLength(Object.keys(before).length + 3)
})

it('takes the title and art of a piece from a folder of its own', async () => {
  const picture = await plainImage(5, 8)
  const folder = writeFiles(scratchFolder(), {
    'Low Tide/master.wav': toneWav(1), 'Low Tide/cover.png': picture, 'Low Tide/back.png': picture, 'Fog/mix_v2.wav': toneWav(2), 'cover.png': picture,
  })
  const album = scratchFolder()
  expect(await draftAlbum(folder, album)).toMatchObject({ cards: [{ title: 'Fog' }, { title: 'Low Tide' }], problems: [] })
  expect(readdirSync(join(album, 'assets/fronts'))).toEqual(['low-tide.png'])
  expect(readdirSync(join(album, 'assets/backs'))).toEqual(['_deck.png', 'low-tide.png'])
})

it('takes lyrics from a text file, an LRC file or a tag', async () => {
  const folder = writeFiles(scratchFolder(), {
    '01 Tide.wav': toneWav(1), 'lyrics/tide.txt': Buffer.from('Café\r\n\r\n[Chorus]\r\nLa \\o/\r\n', 'latin1'),
    '02 Moon.wav': toneWav(1.5), '02 Moon.lrc': '[ti:Moon]\n[00:01.00][00:09.50]Again\n[00:05.00]<00:05.10>In <00:06.00>between',
    '03 Ebb.mp3': bytes(id3({ USLT: bytes('\x03eng\0', Buffer.from('Один\nTwo')) }), encoded('libmp3lame', 'mp3', render(2, toneAt))),
    '04 Bare.wav': toneWav(2.5), 'readme.txt': 'Not lyrics',
  })
  const album = scratchFolder()
  expect((await draftAlbum(folder, album)).problems).toEqual([])
  const notes = ['tide', 'moon', 'ebb', 'bare'].map(slug => JSON.parse(readFileSync(join(album, `content/cards/${slug}.json`), 'utf8')).notes)
  expect(notes).toEqual(['Café\n\n[Chorus]\nLa \\o/', 'Again\nIn between\nAgain', 'Один\nTwo', undefined])
})

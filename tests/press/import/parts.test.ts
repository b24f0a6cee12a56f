// Stems, instrumentals and the like never take a full mix's place.
import { readFileSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { draftAlbum } from '../../support/importing.ts'
import { partNameOf } from '../../../press/import/names/part-names.ts'
import { isFarSparser, isPartOf } from '../../../press/media/timing/fullness.ts'
import { spectrogramOf } from '../../../press/media/timing/spectrogram.ts'
import { plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { FULL, mixOf, samplesOf } from '../../support/band.ts'
import { bytes, encoded, id3, inUtf8 } from '../../support/masters.ts'
import { openEditor } from '../../support/open-editor.ts'

let count = 0
/** No two files are copies. */
const bounce = (levels = FULL) => mixOf({ ...levels, click: (levels.click ?? 0) + ++count / 5000 })
const INSTRUMENTAL = { ...FULL, voice: 0 }
const masterOf = album => readFileSync(join(album, 'assets/audio/salt.wav'))
const leftOut = ({ problems }) => problems.filter(({ message }) => message.includes('Nothing was replaced')).map(({ file }) => file).sort()

it.each([
  'Salt_v2_bass', 'Salt v2 (no vox)', 'SaltV2Inst', 'Salt v3 TV mix', '01 Salt v2 a cappella', 'Salt (v2) [ACAP]', 'Salt v2 with click',
  'Salt mix 2 drums only', 'Salt v2 lead vocal dry', 'Salt 2026-03-09 Schlagzeug', 'Salt v2 sans voix', 'Соль v2 минус', '海 v2（カラオケ）',
  'Salt v2 radio edit', 'Stems/Salt', 'Salt Stems/wav/Salt', 'Sea Songs (Instrumentals)/01 Salt', 'Drums/Salt', 'Salt v2.L',
  'Salt v2 DI', 'Salt v2 bass DI',
])('%s is named as a part', name => expect(partNameOf(`${name}.wav`)).toBeDefined())

it.each([
  'Salt v2 vocal up', 'Salt v2 more bass', 'Salt v3 new drums', 'Salt v2 no click', 'Salt v2 full band', 'Salt v2 no limiter', 'Bass v2',
  'Drums of War v2', 'Karaoke v3', 'Bass/master', 'Drums of War/mix v2', 'Solar System/Salt', 'Karaoke Night/Salt v2',
  'Music/Salt v2', 'other/Salt', 'Piano/Sea Songs/Salt',
])('%s is not', name => expect(partNameOf(`${name}.wav`)).toBeUndefined())

it.each([
  ['an instrumental', true, INSTRUMENTAL],
  ['a loud one', true, INSTRUMENTAL, sample => Math.tanh(4 * sample)],
  ['a TV mix', true, { ...FULL, voice: 0.15 }],
  ['an a cappella', true, { voice: 3 }],
  ['a bass stem', true, { bass: 1 }],
  ['a drum stem', true, { drums: 4 }],
  ['a click', true, { click: 1 }],
  ['a quieter mix', false, FULL, sample => sample / 8],
  ['the voice 6 dB down', false, { ...FULL, voice: 0.5 }],
  ['the voice 6 dB up', false, { ...FULL, voice: 2 }],
  ['a new balance', false, { drums: 0.6, bass: 1.5, keys: 0.7, voice: 1.2 }],
  ['a limited mix', false, FULL, (sample, time) => sample * (2 - 1.2 * Math.exp(-8 * (time % 0.5)))],
  ['a new fade', false, FULL, (sample, time) => sample * Math.min(1, 10 ** (2 * (4 - time)))],
])('%s is heard as a part: %s', (_, isPart, levels, shape) => {
  const [sound, mix] = [samplesOf(levels, shape), samplesOf(FULL)].map(spectrogramOf)
  expect([isPartOf(sound, mix) || isFarSparser(sound, mix), isPartOf(mix, sound)]).toEqual([isPart, false])
})

const tagged = (title, wav) => bytes(id3({ TIT2: inUtf8(title) }), wav)
const PARTS = {
  'Salt_v7_bass.wav': bounce({ bass: 1 }),
  // Its name alone tells.
  'Salt v8 INST.wav': bounce(),
  // Its sound alone tells.
  'Salt v9.wav': bounce(INSTRUMENTAL),
  'Salt v10.wav': bounce({ click: 1 }),
  'Salt v11 rummut.wav': bounce({ drums: 1 }),
  'Salt v12.wav': mixOf({}),
  'Salt v13 radio edit.wav': bounce(),
  'Salt FINAL instrumental.wav': bounce(INSTRUMENTAL),
  'Salt_keys.wav': bounce({ keys: 1 }),
  'Salt/vocals.wav': bounce({ voice: 1 }),
  'Stems/Kick.wav': bounce({ drums: 1 }),
  'Stems/Salt v14.wav': bounce(),
  'bounce 3.wav': tagged('Salt', bounce(INSTRUMENTAL)),
  'Salt v15.wav': tagged('Salt (Karaoke)', bounce()),
  'The Band - Instrumentals - 01 Salt.wav': bounce(),
  'later/Salt.wav': bounce(INSTRUMENTAL),
}

it('the full mix is the master, in the first import and in later ones, and later mixes are still taken', async () => {
  const [first, second] = [bounce(), bounce({ ...FULL, voice: 1.4 })]
  const folder = writeFiles(scratchFolder(), { 'Salt.wav': first, ...PARTS })
  utimesSync(join(folder, 'Salt.wav'), 1e9, 1e9)
  const album = scratchFolder()
  for (const cards of [[{ slug: 'salt', from: 'Salt.wav' }], []]) {
    const draft = await draftAlbum(folder, album)
    expect([draft.cards, draft.changes, leftOut(draft)]).toMatchObject([cards, [], Object.keys(PARTS).sort()])
  }
  await draftAlbum(writeFiles(folder, { 'Salt v2 vocal up.wav': second }), album)
  expect(masterOf(album).equals(second)).toBe(true)

  const { problems } = await draftAlbum(writeFiles(folder, { 'Salt v2 vocal up.wav': bounce(INSTRUMENTAL) }), album)
  expect(problems).toContainEqual(expect.objectContaining({ file: 'Salt v2 vocal up.wav', message: expect.stringContaining('lacks a part') }))
  expect(masterOf(album).equals(second)).toBe(true)

  for (const file of ['content/cards/salt.json', 'assets/audio/salt.wav']) rmSync(join(album, file))
  const { cards } = await draftAlbum(writeFiles(folder, { 'Salt v2 vocal up.wav': second }), album, { restores: true })
  expect(cards).toMatchObject([{ from: 'Salt v2 vocal up.wav' }])
})

it('a lossless instrumental does not win over a lossy mix, and songs keep their names', async () => {
  const { channels: [samples], rate } = samplesOf(FULL)
  const { cards } = await draftAlbum(writeFiles(scratchFolder(), {
    'Salt.mp3': encoded('libmp3lame', 'mp3', samples, rate),
    'Salt.wav': bounce(INSTRUMENTAL),
    'Salt (Instrumental).wav': bounce(INSTRUMENTAL),
    'Bass.wav': bounce({ bass: 1 }),
    'Drums of War.wav': toneWav(1),
    'Drums of War v2.wav': toneWav(1.1),
    'Salt Drums.wav': toneWav(6),
    'Stem the Salt.wav': toneWav(3),
    'Disc 1/Track 01.wav': bounce(),
    'Disc 2/Track 01.wav': bounce({ keys: 1 }),
    // A sketch may be a part of what it became.
    'Sketch v1.wav': bounce({ keys: 1 }),
    'Sketch v2 all of us.wav': bounce(),
    'Instrumentals/Moon v1.wav': toneWav(1.2),
    'Instrumentals/Moon v2.wav': toneWav(1.3),
  }), scratchFolder())
  expect(cards.map(({ from }) => from).sort()).toEqual([
    'Bass.wav', 'Disc 1/Track 01.wav', 'Disc 2/Track 01.wav', 'Drums of War v2.wav', 'Instrumentals/Moon v2.wav',
    'Salt (Instrumental).wav', 'Salt Drums.wav', 'Salt.mp3', 'Sketch v2 all of us.wav', 'Stem the Salt.wav',
  ])
})

it('nor does a part that is dropped on the editor', async () => {
  const { root, lastImport, run, upload } = openEditor(writeFiles(scratchFolder(), { '.keep': '' }))
  const mix = bounce()
  await run({ name: 'import', upload: await upload({ 'Salt.wav': mix, 'art/a/cover.png': await plainImage(5, 8) }) })
  expect(lastImport().notes).toContainEqual({ kind: 'change', file: 'art/a/cover.png', message: 'It is the deck\'s back.' })
  await run({ name: 'import', upload: await upload({ 'Salt.wav': bounce(INSTRUMENTAL), 'Salt v2 TV.wav': bounce(), 'More.zip': 'PK' }) })
  expect(masterOf(root).equals(mix)).toBe(true)
  expect(lastImport().notes.map(({ file, kind }) => [file, kind]).sort())
    .toEqual([['More.zip', 'unused'], ['Salt v2 TV.wav', 'warning'], ['Salt.wav', 'warning']])
})

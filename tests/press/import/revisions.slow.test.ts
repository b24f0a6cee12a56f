// A band that goes on mixing.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { fragmentOf } from '../../../core/order/link.ts'
import { draftAlbum } from '../../support/importing.ts'
import { compareVersions } from '../../../press/import/names/versions.ts'
import { contentsOf, plainImage, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { bounce, BPM } from '../../support/bounces.ts'
import { shuffledeck } from '../../support/command.ts'

const SALT = bounce('dry')
const REMIX = bounce('dry', { gain: 0.8 })
const LONGER = bounce('dry', { bars: 8 })
const FOG = bounce('ring')
const [RED, BLUE, GREY] = await Promise.all(['red', 'blue', 'grey'].map(colour => plainImage(5, 8, colour)))

function studio(files, albumFiles = {}) {
  const root = scratchFolder()
  const folder = writeFiles(join(root, 'masters'), files)
  const album = writeFiles(join(root, 'album'), albumFiles)
  const file = name => readFileSync(join(album, name))
  return {
    root, folder, album, file,
    import: (added = {}, settings = {}) => draftAlbum(writeFiles(folder, added), album, { bpm: BPM, ...settings }),
    card: (slug = 'salt') => JSON.parse(file(`content/cards/${slug}.json`)),
    edit: (keys, slug = 'salt') => writeFiles(album, { [`content/cards/${slug}.json`]: { ...JSON.parse(file(`content/cards/${slug}.json`)), ...keys } }),
    cards: () => readdirSync(join(album, 'content/cards')),
    holds: (name, content) => file(name).equals(Buffer.from(content)),
    kept: ({ message }) => /kept as (\S+)\.$/.exec(message)[1],
  }
}
const said = ({ problems }) => problems.map(({ file, message }) => `${file}: ${message}`).join('\n')

it.each([
  ['Salt', 'Salt v2'], ['Salt v2', 'Salt_v10'], ['Salt v1.9', 'Salt v2'], ['Salt mix 3', 'Salt FINAL'], ['Salt final', 'Salt final 2'],
  ['Salt v2', 'Salt v2b'], ['Salt 2026-03-09', 'Salt 2026-11-01'], ['Salt', 'Salt (new mix)'], ['Salt', 'Salt (1)'], ['old/Salt', 'Salt'],
  ['round 1/Salt', 'round 2/Salt'], ['The Final Mix v1 97bpm', 'The Final Mix v2 90bpm'],
])('%s comes before %s', (...names) => {
  const [earlier, later] = names.map(name => ({ origin: `${name}.wav`, modified: 0 }))
  expect([compareVersions(later, earlier), compareVersions(earlier, later)].map(Math.sign)).toEqual([1, -1])
})

describe('a new bounce', () => {
  it.each(['Salt v2.wav', 'Salt.wav', 'later/Salt_FINAL master.wav'])('as %s replaces the master, and keeps the band\'s edits', async (name) => {
    const band = studio({ 'Salt.wav': SALT, 'Fog.wav': FOG })
    await band.import()
    const edited = '{\r\n\t// Ours\r\n\t"title": "Brine",\r\n\t"slug": "salt", "duration": "4 bars", "group": "sea"\r\n}'
    writeFiles(band.album, { 'content/cards/salt.json': edited })
    const { cards, changes, problems } = await band.import({ [name]: LONGER })
    expect([cards, problems, changes.length]).toEqual([[], [], 1])
    expect(String(band.file('content/cards/salt.json'))).toBe(edited.replace('4 bars', '8 bars'))
    expect([band.holds('assets/audio/salt.wav', LONGER), band.holds(band.kept(changes[0]), SALT)]).toEqual([true, true])

    const before = contentsOf(band.album)
    expect(await band.import()).toMatchObject({ cards: [], changes: [], problems: [] })
    expect(contentsOf(band.album)).toEqual(before)
  })

  it('keeps the band\'s own timing, and warns once that no longer fits', async () => {
    const band = studio({ 'Salt.wav': SALT })
    await band.import()
    band.edit({ duration: '3 bars 2 beats' })
    expect(said(await band.import({ 'Salt v2.wav': REMIX }))).toBe('')
    expect(said(await band.import({ 'Salt v3.wav': LONGER }))).toMatch(/salt.json: "Salt" keeps your timing, which no longer fits.*"duration": "8 bars"/)
    expect([band.card().duration, band.holds('assets/audio/salt.wav', LONGER)]).toEqual(['3 bars 2 beats', true])
    expect(readdirSync(join(band.album, 'replaced'))).toHaveLength(2)
  })

  it('follows a card that was renamed, into another format, and back again', async () => {
    const band = studio({ 'Salt.flac': SALT })
    await band.import()
    rmSync(join(band.album, 'content/cards/salt.json'))
    renameSync(join(band.album, 'assets/audio/salt.flac'), join(band.album, 'assets/audio/x.flac'))
    writeFiles(band.album, { 'content/cards/brine.json': { title: 'Brine', duration: '4 bars', audio: 'assets/audio/x.flac' } })
    await band.import({ 'Salt v2.wav': REMIX })
    expect([band.cards(), band.card('brine').audio, readdirSync(join(band.album, 'assets/audio'))]).toEqual([['brine.json'], 'assets/audio/brine.wav', ['brine.wav']])
    rmSync(join(band.folder, 'Salt.flac'))
    await band.import({ 'Salt v2.wav': SALT })
    expect(band.holds('assets/audio/brine.wav', SALT)).toBe(true)
  })

  it('that got a card of its own takes the first one\'s place, as its warning advises', async () => {
    const band = studio({ 'Salt.wav': SALT })
    await band.import()
    await band.import({ 'Salt (twice round).wav': LONGER })
    rmSync(join(band.album, 'content/cards/salt-twice-round.json'))
    renameSync(join(band.album, 'assets/audio/salt-twice-round.wav'), join(band.album, 'assets/audio/salt.wav'))
    expect(said(await band.import())).toBe('')
    expect([band.cards(), band.card().duration]).toEqual([['salt.json'], '8 bars'])
  })

  it('is the latest of several, and an earlier one never comes back', async () => {
    const band = studio({ 'Salt.wav': SALT, 'Salt v3.wav': REMIX })
    expect(await band.import()).toMatchObject({ cards: [{ from: 'Salt v3.wav' }], unused: [{ file: 'Salt.wav' }], problems: [] })
    rmSync(join(band.folder, 'Salt v3.wav'))
    expect(await band.import({ 'Salt v2.wav': LONGER })).toMatchObject({ cards: [], changes: [] })
  })

  it('is known by other spellings of a version, and under a new track number', async () => {
    const names = ['02 Salt_v2_vocal up', '03 SaltV3', '04 Salt 20261224', '2026-12-25 Salt', 'Salt (new mix)']
    const band = studio({ '01 Salt.wav': SALT })
    await band.import()
    for (const [index, name] of names.entries()) {
      const mix = bounce('dry', { gain: 0.7 - index / 20 })
      await band.import({ [`${name}.wav`]: mix })
      expect([name, band.cards(), band.holds('assets/audio/salt.wav', mix)]).toEqual([name, ['salt.json'], true])
    }
    expect(band.card().number).toBe(4)
  })

  it('is not a stem, an excerpt, silence, other music or the album\'s own rendering', async () => {
    const band = studio({ 'Mixes 1/Salt.wav': SALT })
    await band.import()
    await shuffledeck('render', band.album, '--order', fragmentOf([{ slug: 'salt' }]), '--split', '--out', join(band.folder, 'tracks'))
    for (const [name, sound] of [['Stems/Salt', REMIX], ['Salt final', toneWav(1)], ['Salt v2', bounce('dry', { gain: 0 })], ['Salt (2)', FOG]]) {
      const draft = await band.import({ [`${name}.wav`]: sound })
      expect([draft.cards, draft.changes, said(draft)]).toEqual([[], [], expect.stringContaining('Nothing was replaced')])
      rmSync(join(band.folder, `${name}.wav`))
    }
  })

  it('replaces nothing where it is unclear', async () => {
    const band = studio({ '01 Salt.wav': SALT, '02 Interlude.wav': toneWav(1), '03 Interlude.wav': toneWav(1.5) })
    await band.import()
    expect(['salt', 'interlude', 'interlude-2'].map(slug => band.card(slug).number)).toEqual([1, 2, 3])
    const before = contentsOf(band.album)
    expect(said(await band.import({ 'Interlude v2.wav': toneWav(1.2), 'live/Salt.wav': FOG }))).toMatch(/interlude.json.*Nothing was replaced[^]*live\/Salt.wav: .*Nothing was replaced/)
    expect(contentsOf(band.album)).toEqual(before)

    const other = writeFiles(join(band.root, 'other'), { 'Salt.wav': FOG, '03 Interlude v2.wav': toneWav(1.3), 'Salt (more bass).wav': REMIX })
    const draft = await draftAlbum(other, band.album)
    expect(said(draft)).toMatch(/more bass.*sounds much like[^]*Salt.wav: .*sounds like other music/)
    expect([draft.changes.map(({ file }) => file), band.holds('assets/audio/salt.wav', SALT)]).toEqual([['content/cards/interlude-2.json'], true])
  })
})

it('revises art and lyrics that it brought in, and keeps the band\'s own', async () => {
  const band = studio({ 'Salt.wav': SALT, 'Salt.png': RED, 'Salt.txt': 'One', 'Fog.wav': FOG, 'Fog.png': RED, 'Fog.txt': 'Two', 'back.png': RED })
  await band.import()
  band.edit({ notes: 'Two\nDrums: us' }, 'fog')
  writeFiles(band.album, { 'assets/fronts/fog.png': GREY })
  expect(await band.import()).toMatchObject({ changes: [], problems: [] })

  for (const name of ['Salt.wav', 'Fog.wav']) rmSync(join(band.folder, name))
  const draft = await band.import({ 'Salt v2.jpg': BLUE, 'Salt.txt': 'One more', 'Fog.png': BLUE, 'Fog.txt': 'Two more', 'back.png': BLUE })
  expect([band.card().notes, band.card('fog').notes]).toEqual(['One more', 'Two\nDrums: us'])
  expect(readdirSync(join(band.album, 'assets/fronts'))).toEqual(['fog.png', 'salt.jpg'])
  expect([band.holds('assets/fronts/fog.png', GREY), band.holds('assets/backs/_deck.png', BLUE)]).toEqual([true, true])
  expect(draft.changes.map(change => band.file(band.kept(change)))).toEqual([Buffer.from('One\n'), RED, RED])
  expect(draft.problems.map(({ file }) => file).sort()).toEqual(['Fog.png', 'Fog.txt'])

  await band.import({ 'Salt.lrc': '[00:01.00]Another' })
  await band.import()
  expect(band.card().notes).toBe('Another')
})

it('leaves a deleted card deleted, until it is asked for', async () => {
  const band = studio({ 'Salt.wav': SALT, 'Salt.png': RED, 'Fog.wav': FOG })
  await band.import()
  for (const file of ['content/cards/salt.json', 'assets/audio/salt.wav', 'assets/fronts/salt.png']) rmSync(join(band.album, file))
  const { stdout } = await shuffledeck('import', writeFiles(band.folder, { 'Salt v2.wav': REMIX }), band.album)
  expect(stdout).toContain('Salt v2.wav: not used. Its card was deleted. To have it back, import with --restore.')
  await draftAlbum(writeFiles(scratchFolder(), { '05 Salt fixed.wav': LONGER }), band.album)
  expect([band.cards(), readdirSync(join(band.album, 'assets/fronts'))]).toEqual([['fog.json'], []])
  await band.import({}, { restores: true })
  expect([band.cards(), band.holds('assets/audio/salt.wav', REMIX), band.holds('assets/fronts/salt.png', RED)]).toEqual([['fog.json', 'salt.json'], true, true])
})

it('--dry-run shows what the import then does, and writes nothing', async () => {
  const band = studio({ 'Salt.wav': SALT, 'Salt.txt': 'One', 'back.png': RED })
  const run = (...flags) => shuffledeck('import', band.folder, band.album, '--bpm', String(BPM), ...flags)
  expect((await run('--dry-run')).stdout).toContain('"Salt", 4 bars')
  expect(existsSync(band.album)).toBe(false)
  await run()
  writeFiles(band.folder, { 'Salt v2.wav': LONGER, 'Salt.txt': 'One more', 'Fog.wav': FOG, 'Fog.png': RED })
  const before = contentsOf(band.album)
  const plan = await run('--dry-run')
  expect(contentsOf(band.album)).toEqual(before)
  const lines = ({ stdout }) => stdout.replace(/ (?:would be|is|are) kept/g, '').split('\n').filter(line => line.startsWith('content/'))
  expect(lines(plan)).toHaveLength(3)
  expect(lines(plan)).toEqual(lines(await run()))
})

describe('an album that is there already', () => {
  const card = (slug, master, duration) => ({
    [`assets/audio/${slug}.wav`]: master,
    [`content/cards/${slug}.json`]: { title: slug[0].toUpperCase() + slug.slice(1), slug, duration },
  })
  const ALBUM = { 'content/album.json': { title: 'Sea', bpm: BPM } }

  it('does not lose its master for an older bounce', async () => {
    const band = studio({ 'Salt.wav': REMIX })
    await band.import()
    rmSync(join(band.folder, 'Salt.wav'))
    utimesSync(join(writeFiles(band.folder, { 'found/Salt.wav': SALT }), 'found/Salt.wav'), 1e9, 1e9)
    expect(said(await band.import())).toMatch(/is older than/)
    expect(band.holds('assets/audio/salt.wav', REMIX)).toBe(true)
  })

  it('with a record of version 1 is known by it, and a damaged record is left alone', async () => {
    const band = studio({ 'Salt.wav': REMIX, 'Fog.wav': FOG }, {
      ...card('salt', SALT, '3 bars'), ...ALBUM, 'content/imported.json': readFileSync('tests/fixtures/imported-1.json'),
    })
    await band.import()
    expect([band.cards(), band.card().duration]).toEqual([['salt.json'], '4 bars'])
    writeFiles(band.album, { 'content/imported.json': '<<<<<<<' })
    await expect(band.import()).rejects.toThrow(/imported.json: error: .*damaged/)
    expect(band.holds('content/imported.json', '<<<<<<<')).toBe(true)
  })
})

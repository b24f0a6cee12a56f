// The ways back for a removed card, and a master that is chosen for a card.
import { globSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { omit } from 'lodash-es'
import { describe, expect, it } from 'vitest'
import { draftAlbum } from '../../support/importing.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { BPM } from '../../support/bounces.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'
import { synthesisedBounce } from '../../support/synthesised-bounces.ts'

const SALT = 'content/cards/salt.json'
const LEDGER = 'content/imported.json'
const MASTERS = { 'Tide.wav': toneWav(2, 8000), 'Moon.wav': toneWav(3, 8000), 'Salt.wav': toneWav(4, 8000) }
const SEA = {
  title: 'Sea',
  openers: ['tide', 'moon'],
  orders: [
    { 'title': 'Single', 'cards': ['tide'], 'x-label': 'ours' },
    { title: 'All', cards: ['salt', 'tide', 'moon'] },
    { title: 'Two', cards: ['tide', 'moon'] },
  ],
}
const open = () => openEditor(scratchAlbum({
  [ALBUM]: SEA,
  [TIDE]: '{\n  // Ours\n  "title": "Tide", "notes": "La", "draft": true, "x-mix": 3\n}\n',
  [MOON]: { title: 'Moon' },
  [SALT]: { title: 'Salt' },
  ...Object.fromEntries(Object.entries(MASTERS).map(([name, bytes]) => [`assets/audio/${name.toLowerCase()}`, bytes])),
  'assets/fronts/tide.png': 'face', 'assets/backs/tide.png': 'back', 'assets/lyrics/tide.lrc': '[00:01.00]La\n',
}))
const remove = (...files) => ({ name: 'remove', files })
const ownFiles = contents => omit(contents, [ALBUM, LEDGER])

describe('bringing back deleted cards', () => {
  const restore = (root, masters, more?) => draftAlbum(writeFiles(scratchFolder(), masters), root, { restores: true, ...more })

  it('gives a card back as it was, after a restart', async () => {
    const first = open()
    const before = first.contents()
    await first.run(remove(TIDE))
    await first.workshop[Symbol.asyncDispose]()
    rmSync(join(first.root, '.shuffledeck'), { recursive: true, force: true })

    const { run, upload, lastImport, contents, json, undoably } = openEditor(first.root)
    const add = async restores => run({ name: 'import', restores, upload: await upload({ 'Tide.wav': MASTERS['Tide.wav'] }) })
    await add(false)
    expect(lastImport()).toMatchObject({ hasDeleted: true })
    await undoably(() => add(true))
    expect([ownFiles(contents()), json(ALBUM)]).toEqual([ownFiles(before), SEA])
  })

  it('takes a later mix that was dropped while the card was gone', async () => {
    const { root, run, json, contents } = open()
    const later = { 'Tide v2.wav': toneWav(2.1, 8000) }
    await run(remove(TIDE))
    await restore(root, later, { restores: false })
    await restore(root, later)
    expect(contents()['assets/audio/tide.wav']).toBe(Buffer.from(later['Tide v2.wav']).toString('base64'))
    expect(json(ALBUM)).toEqual(SEA)
  })

  it('finds the places of cards that went one by one, beside one that was renamed', async () => {
    const { root, run, set, json, contents, view } = open()
    for (const file of [TIDE, MOON]) await run(remove(file))
    await set(SALT, 'slug', 'brine')
    await set(ALBUM, 'orders.0.title', 'Everything')
    const removed = contents()
    expect((await restore(root, MASTERS, { isDryRun: true })).changes).toHaveLength(2)
    expect(contents()).toEqual(removed)
    await restore(root, MASTERS)
    const all = { title: 'Everything', cards: ['brine', 'tide', 'moon'] }
    expect(json(ALBUM)).toEqual({ ...SEA, orders: [SEA.orders[0], all, SEA.orders[2]] })
    expect((await view()).problems).toEqual([])
  })

  it('takes the dropped master if the kept one has gone, and never puts a blank card in a taken place', async () => {
    const { root, run, set, text, files, view } = open()
    const card = text(TIDE)
    await run(remove(TIDE, MOON))
    rmSync(globSync(join(root, 'replaced/*/audio/tide.wav'))[0])
    await set(SALT, 'slug', 'moon')
    const { problems } = await restore(root, MASTERS)
    expect(problems).toMatchObject([{ file: 'Moon.wav', message: expect.stringMatching(/cannot come back while/) }])
    expect([text(TIDE), (await view()).problems]).toEqual([card, []])
    expect(files().filter(file => file.startsWith('content/cards'))).toEqual([MOON, TIDE])
  })
})

describe('putting a card back', () => {
  it('takes back only its removal, and only once', async () => {
    const { run, set, json, contents } = open()
    const entry = await run(remove(TIDE))
    await set(MOON, 'title', 'Theirs')
    await set(MOON, 'slug', 'luna')
    await run(remove(SALT))
    await run({ name: 'undo', entry })
    expect(json('content/cards/luna.json').title).toBe('Theirs')
    expect(json(ALBUM).orders.map(({ cards }) => cards)).toEqual([['tide'], ['tide', 'luna'], ['tide', 'luna']])
    await set(TIDE, 'title', 'Back')
    const once = contents()
    await run({ name: 'undo', entry })
    expect(contents()).toEqual(once)
  })

  it('is refused, and can be tried again, while it would give the album an error', async () => {
    const { run, set, expectRefusal, view } = open()
    await set(ALBUM, 'bpm', 120)
    await set(TIDE, 'duration', '1 bar')
    const entry = await run(remove(TIDE))
    await set(ALBUM, 'bpm')
    await expectRefusal(() => run({ name: 'undo', entry }), /cannot be undone. It would now give the album an error.*Duration/)
    await expectRefusal(() => run({ name: 'undo', entry: 1 }), /no longer remembers/)
    await set(ALBUM, 'bpm', 120)
    await run({ name: 'undo', entry })
    expect((await view()).cards).toHaveLength(3)
  })
})

it('a chosen master has a guessed timing guessed again, and the band\'s own kept', async () => {
  const { run, set, place, upload, json, lastImport, undoably } = openEditor(writeFiles(join(scratchFolder(), 'Sea'), { '.keep': '' }))
  await run({ name: 'import', bpm: String(BPM), upload: await upload({ 'Salt.wav': synthesisedBounce('salt', { bars: 2 }) }) })
  expect(json(SALT).duration).toBe('2 bars')
  await undoably(() => place(SALT, 'audio', { 'Bass stem.wav': synthesisedBounce('salt', { bars: 4 }) }))
  expect(json(SALT).duration).toBe('4 bars')
  await set(SALT, 'duration', '3 bars')
  await place(SALT, 'audio', { 'a.wav': synthesisedBounce('salt', { bars: 1 }) })
  expect(json(SALT).duration).toBe('3 bars')
  expect(lastImport().notes.at(-1).message).toMatch(/^"Salt" keeps your timing[^"]*set Duration to 1 bar\.$/)
})

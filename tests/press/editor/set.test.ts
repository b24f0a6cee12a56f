import { chmodSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { albumFileSchema, cardFileSchema } from '../../../core/album/schema.ts'
import { fieldsOf, FORMS } from '../../../press/editor/form.ts'
import { readState, withCardContents } from '../../../press/editor/album-state.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM, MOON, openEditor, STALE, TIDE } from '../../support/open-editor.ts'

const WITH_MOON = { [MOON]: { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(2) }
const open = (files?) => openEditor(scratchAlbum(files))

describe('setting a key', () => {
  it('edits one credit of those that were written as lines', async () => {
    const { set, json } = open({ [TIDE]: { title: 'Tide', credits: ['Drums: The drummer', 'Bass: The bassist'] } })
    await set(TIDE, 'credits.1.role', 'Tuba')
    expect(json(TIDE).credits).toEqual(['Drums: The drummer', { role: 'Tuba', name: 'The bassist' }])
  })

  it('refuses a bad value, says why, and writes nothing', async () => {
    const { set, expectRefusal, workshop } = open({
      [ALBUM]: { title: 'Sea', bpm: 120 }, [TIDE]: { title: 'Tide', duration: '1 bar' }, 'assets/words.png': 'words',
    })
    for (const [file, key, value, message] of [
      [TIDE, 'title', undefined, /^Title must be filled in\.$/],
      [TIDE, 'fit', 'tight', /^Fit must be "auto"/],
      [TIDE, 'isrc', 'GB-123', /^ISRC must be a code.*"GB-AAA-27-00001"\.$/],
      [TIDE, 'releaseDate', 'Friday', /must be a day/],
      [ALBUM, 'script', 'assets/words.png', /must be a JavaScript module/],
      [TIDE, 'colour', 'red', /no such box/],
      [TIDE, 'front', 'assets/none.png', /no file "assets\/none.png"/],
      [TIDE, 'front', '../face.png', /leaves the album/],
      [TIDE, 'front', 'assets/words.png', /^assets\/words.png: /],
      [TIDE, 'audio', 'assets/words.png', /^assets\/words.png: /],
      [TIDE, 'duration', '2 bars', /the master is 1 bar/],
      [TIDE, 'pickup', 1.9, /must follow the pickup/],
      [TIDE, 'notes', 'la '.repeat(1e6), /over the limit/],
      [ALBUM, 'bpm', 7, /from 20 to 400/],
      [ALBUM, 'bpm', undefined, /tide.json: Duration must be in seconds until the album has a tempo to/],
      [ALBUM, 'theme.accent', 'sea-ish', /colour/],
      [ALBUM, 'css', 'assets/none.css', /no file/],
      [ALBUM, 'links.3', { url: 'https://example.org' }, /no such place/],
      [ALBUM, 'orders', [{ title: 'A', cards: ['tyde'] }], /"tyde", which is no card's slug/],
    ]) await expectRefusal(() => set(file, key, value), message)
    expect(workshop.history.labels.undo).toBeUndefined()
  })

  it('changes only an inner value', async () => {
    const before = `{
  "title": "Sea",
  "Theme": { "accent": "gold", /* ours */ "mine": 1 },
  "links": [
    { "label": "Shop", "href": "https://a.example" }, // first
    "https://b.example",
    "https://c.example"
  ],
  "labels": { "cards": { "one": "{count} song", "other": "{count} songs" } }
}`
    const { set, text } = open({ [ALBUM]: before })
    await set(ALBUM, 'theme.accent', 'orange')
    await set(ALBUM, 'links.0.title', 'Store')
    await set(ALBUM, 'links.2')
    await set(ALBUM, 'labels.cards.other', '{count} tunes')
    const after = before.replace('gold', 'orange').replace('Shop', 'Store').replace('songs', 'tunes')
    expect(text(ALBUM)).toBe(after.replace(',\n    "https://c.example"', ''))
  })

  it('takes out a group that is left empty, unless it holds more', async () => {
    const { set, json } = open({
      [ALBUM]: { title: 'Sea', theme: { ink: 'navy', mine: 1 }, links: ['https://a.example'] },
    })
    await set(ALBUM, 'theme.ink')
    await set(ALBUM, 'links.0')
    expect(json(ALBUM)).toEqual({ title: 'Sea', theme: { mine: 1 } })
  })

  it('takes out the item that was shown, and no other when it is asked twice', async () => {
    const links = ['a', 'b', 'c'].map(name => ({ url: `https://${name}.example` }))
    const { run, json } = open({ [ALBUM]: { title: 'Sea', links } })
    for (const index of [0, 0, 2, 2]) await run({ name: 'set', edits: [{ file: ALBUM, path: ['links', index], was: links[index] }] })
    expect(json(ALBUM).links).toEqual([links[1]])
  })

  it('keeps the band\'s own keys in a list that is written as one item', async () => {
    const link = { 'label': 'Shop', 'href': 'https://a.example', 'x-code': 1 }
    const order = { 'title': 'A', 'cards': ['tide'], 'x-side': 1 }
    const { set, json, view } = open({ [ALBUM]: { 'title': 'Sea', 'links': link, 'orders': order, 'x-mine': [1] } })
    await set(ALBUM, 'links.0.title', 'Store')
    expect(json(ALBUM).links).toEqual({ ...link, label: 'Store' })
    await set(ALBUM, 'links', [{ url: 'https://b.example' }, ...(await view()).album.values.links])
    await set(TIDE, 'slug', 'ebb')
    expect(json(ALBUM)).toEqual({
      'title': 'Sea',
      'links': [{ url: 'https://b.example' }, { ...link, label: 'Store' }],
      'orders': { ...order, cards: ['ebb'] },
      'x-mine': [1],
    })
  })

  it('keeps the band\'s own keys among links that are written under their titles', async () => {
    const links = { 'Shop': 'https://a.example', 'x-note': 'ours' }
    const [edited, emptied] = [1, 2].map(() => open({ [ALBUM]: { title: 'Sea', links } }))
    await edited.set(ALBUM, 'links.0.title', 'Store')
    expect(edited.json(ALBUM).links).toEqual([{ 'title': 'Store', 'url': 'https://a.example', 'x-note': 'ours' }])
    await emptied.set(ALBUM, 'links.0')
    expect(emptied.json(ALBUM).links).toEqual({ 'x-note': 'ours' })
    await emptied.set(ALBUM, 'links', [{ url: 'https://b.example' }])
    expect(emptied.json(ALBUM).links).toEqual([{ 'url': 'https://b.example', 'x-note': 'ours' }])
  })

  it('does not call a day stale that the form still holds as it was typed', async () => {
    const { run, json } = open()
    const save = (value, was?) => run({ name: 'set', edits: [{ file: TIDE, path: ['releaseDate'], value, was }] })
    await save('25 March 2099')
    await save('26 March 2099', '25 March 2099')
    await save('2099-03-27', '2099-03-26')
    expect(json(TIDE).releaseDate).toBe('2099-03-27')
    await expect(save('5/3/2099', '2099-03-27')).rejects.toThrow(/^Release date must .*5 March 2099 or 3 May 2099/)
  })

  it('speaks of no key, bracket or flag, whatever is wrong in any box', async () => {
    const { set } = open()
    const refusals = []
    for (const [file, fields] of [[ALBUM, FORMS.album], [TIDE, FORMS.card]]) {
      for (const { key, label, help } of fields.filter(({ key, control }) => control !== 'file' && key !== 'slug')) {
        refusals.push(label, help)
        for (const value of [[{}], 'x y', -1]) await set(file, key, value).catch(({ message }) => refusals.push(message))
      }
    }
    expect(refusals.length).toBeGreaterThan(100)
    expect(refusals.filter(message => /JSON|quotes|"(?:bpm|duration|notes|uiLang)"|--|[{[]|": |^"\w+" |true or false/.test(message))).toEqual([])
  })

  it('keeps notes that are a list of lines as one', async () => {
    const { set, json } = open({ [TIDE]: { title: 'Tide', notes: ['In', 'Out'] } })
    await set(TIDE, 'notes', 'In\n\nAnd out')
    expect(json(TIDE).notes).toEqual(['In', '', 'And out'])
  })

  it('never overwrites a broken file, and shows its line', async () => {
    const { set, expectRefusal, view } = open({ [TIDE]: '{\n"title": "Tide",\n"alt": ]', [ALBUM]: '{ "title": ' })
    await expectRefusal(() => set(TIDE, 'title', 'A'), /tide.json is broken at line 3/)
    await expectRefusal(() => set(ALBUM, 'title', 'A'), /album.json is broken/)
    const { cards, problems } = await view()
    expect(cards).toMatchObject([{ title: 'tide', values: undefined }])
    expect(problems).toContainEqual(expect.objectContaining({ level: 'error', card: TIDE, line: 3 }))
  })

  it('fixes wrong values one at a time', async () => {
    const { set, expectRefusal, view } = open({ [TIDE]: { title: 'Tide', fit: 'tight', number: 'one' } })
    expect((await view()).problems.map(({ key }) => key)).toEqual(['fit', 'number'])
    await expectRefusal(() => set(TIDE, 'fit', 'loose'), /^Fit must be/)
    await set(TIDE, 'fit', 'fill')
    await set(TIDE, 'number', 1)
    expect((await view()).problems).toEqual([])
  })

  it('checks an order and the openers while a card has an error', async () => {
    const { set, expectRefusal, json } = open({ [MOON]: { title: 'Moon' } })
    await expectRefusal(() => set(ALBUM, 'openers', ['tyde']), /"tyde"/)
    await expectRefusal(() => set(ALBUM, 'orders', [{ title: 'A', cards: ['tyde'] }]), /"tyde"/)
    await set(ALBUM, 'orders', [{ title: 'A', cards: ['tide', 'moon'] }])
    expect(json(ALBUM).orders).toHaveLength(1)
  })

  it('checks a colour while another key is wrong', async () => {
    const { set, expectRefusal, json } = open({ [ALBUM]: { title: 'Sea', bpm: 7 } })
    await expectRefusal(() => set(ALBUM, 'theme.accent', 'sea-ish'), /colour/)
    await set(ALBUM, 'theme.accent', 'gold')
    expect(json(ALBUM).theme).toEqual({ accent: 'gold' })
  })

  it('never loses an outside edit to a stale form or an old reading', async () => {
    const { root, run, json } = open()
    const lastRead = await readState(root)
    writeFiles(root, { [TIDE]: { title: 'Theirs' } })
    const save = (key, value, was?) =>
      run({ name: 'set', edits: [{ file: TIDE, path: [key], value, was }] }, lastRead)
    await expect(save('title', 'Ours', 'Tide')).rejects.toMatchObject(STALE)
    await save('group', 'Cups')
    expect(json(TIDE)).toEqual({ title: 'Theirs', group: 'Cups' })
  })

  it('sets many cards as one step, or none of them', async () => {
    const { run, undoably, expectRefusal, workshop } = open(WITH_MOON)
    const edit = (file, value) => ({ file, path: ['number'], value })
    await expectRefusal(() => run({ name: 'set', edits: [edit(TIDE, 1), edit(MOON, 'x')] }), /^content\/cards\/moon/)
    await undoably(() => run({ name: 'set', edits: [edit(TIDE, 1), edit(MOON, 2)] }))
    expect(workshop.history.labels).toEqual({ undo: 'Number of 2 cards' })
  })

  it('makes the album\'s file in an empty folder', async () => {
    const { set, json, view, undoably } = openEditor(writeFiles(join(scratchFolder(), 'Low Water'), { '.keep': '' }))
    expect(await view()).toMatchObject({ album: { title: 'Low Water' }, cards: [], problems: [] })
    await undoably(() => set(ALBUM, 'artist', 'We'))
    expect(json(ALBUM)).toEqual({ title: 'Low Water', artist: 'We' })
  })

  it.skipIf(process.platform === 'win32')('keeps a file\'s mode', async () => {
    const { root, set, undoably } = open()
    chmodSync(join(root, TIDE), 0o640)
    await undoably(() => set(TIDE, 'title', 'Ebb'))
    expect(statSync(join(root, TIDE)).mode & 0o777).toBe(0o640)
  })
})

describe('undo', () => {
  it('keeps an outside edit of another key', async () => {
    const { root, set, run, text } = open()
    await set(TIDE, 'title', 'Ebb')
    writeFiles(root, { [TIDE]: '{ "title": "Ebb", /* mine */ "group": "Cups" }' })
    await run({ name: 'undo' })
    expect(text(TIDE)).toBe('{ "title": "Tide", /* mine */ "group": "Cups" }')
    await run({ name: 'redo' })
    expect(text(TIDE)).toBe('{ "title": "Ebb", /* mine */ "group": "Cups" }')
  })

  it('keeps an outside edit inside the same key', async () => {
    const links = [{ title: 'Shop', url: 'https://a.example' }]
    const { root, set, run, json } = open({ [ALBUM]: { title: 'Sea', links } })
    await set(ALBUM, 'theme.accent', 'gold')
    await set(ALBUM, 'links.0.title', 'Store')
    const theirs = { links: ['https://b.example', { ...json(ALBUM).links[0], 'x-code': 1 }], theme: { accent: 'gold', ink: 'navy' } }
    writeFiles(root, { [ALBUM]: { title: 'Sea', ...theirs } })
    await run({ name: 'undo' })
    await run({ name: 'undo' })
    expect(json(ALBUM)).toEqual({ title: 'Sea', links: ['https://b.example', { ...links[0], 'x-code': 1 }], theme: { ink: 'navy' } })
  })

  it('is refused after an outside edit of the same key, or a deletion, and goes on to earlier steps', async () => {
    const { root, set, run, json, expectRefusal } = open(WITH_MOON)
    for (const file of [ALBUM, MOON, TIDE]) await set(file, 'title', 'Ours')
    writeFiles(root, { [TIDE]: { title: 'Theirs' } })
    rmSync(join(root, MOON))
    await expectRefusal(() => run({ name: 'undo' }), /tide.json has been changed since/)
    await expectRefusal(() => run({ name: 'undo' }), /moon.json has been changed since/)
    await run({ name: 'undo' })
    expect(json(ALBUM).title).toBe('Sea')
  })
})

describe('the quick reading of a saved card', () => {
  const files = {
    ...WITH_MOON, [ALBUM]: { title: 'Sea', bpm: 120, caption: true, orders: [{ title: 'A', cards: ['tide', 'moon'] }] },
  }
  const plain = ({ source, problems }) => JSON.parse(JSON.stringify({ ...source, problems }))

  it('gives what a full reading gives', async () => {
    const { root } = open(files)
    let state = await readState(root)
    for (const card of [{ title: 'Ebb', duration: '3 beats', fit: 'fill', caption: false }, { title: 'Flow' }]) {
      const bytes = Buffer.from(JSON.stringify(card))
      state = withCardContents(state, new Map([[TIDE, bytes]]))
      writeFiles(root, { [TIDE]: bytes })
      expect(plain(state)).toEqual(plain(await readState(root)))
    }
  })

  it('gives way where a change has a problem, or reaches further', async () => {
    const state = await readState(open(files).root)
    const quick = (file, text) => withCardContents(state, new Map([[file, Buffer.from(text)]]))
    for (const text of ['{', '{}', '{ "title": "A", "slug": "a" }', '{ "title": "A", "mine": 1 }']) {
      expect(quick(TIDE, text)).toBeUndefined()
    }
    expect(quick(ALBUM, '{ "title": "A" }')).toBeUndefined()
  })
})

describe('the forms', () => {
  it('have a field for every key', () => {
    const keysOf = fields => fields.map(({ key }) => key)
    expect(keysOf(FORMS.card)).toEqual(Object.keys(cardFileSchema.shape))
    expect(keysOf(FORMS.album)).toEqual(Object.keys(albumFileSchema.shape))
    const theme = FORMS.album.find(({ key }) => key === 'theme')
    expect(keysOf(theme.fields)).toEqual(Object.keys(albumFileSchema.shape.theme.unwrap().shape))
  })

  it('give a new key a field that suits its type', () => {
    const schema = cardFileSchema.extend({
      mixedOn: z.string().optional().describe('When it was mixed'),
      isLive: z.boolean().default(false),
      mood: z.enum(['up', 'down']).optional(),
      moods: z.array(z.string()).optional(),
      takes: z.array(z.object({ role: z.string(), year: z.int() })).optional(),
    })
    expect(fieldsOf(schema).slice(-5)).toMatchObject([
      { key: 'mixedOn', label: 'Mixed on', help: 'When it was mixed', control: 'text' },
      { control: 'switch', fallback: false },
      { control: 'choice', options: ['up', 'down'] },
      { control: 'words' },
      { control: 'list', fields: [{ control: 'text' }, { control: 'number' }] },
    ])
  })
})

import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { plainImage, scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'
import { BPM } from '../../support/bounces.ts'
import { ALBUM, openEditor, TIDE } from '../../support/open-editor.ts'
import { synthesisedBounce as bounce } from '../../support/synthesised-bounces.ts'

const SALT = 'content/cards/salt.json'
const openEmpty = () => openEditor(writeFiles(join(scratchFolder(), 'Low Water'), { '.keep': '' }))

describe('importing uploads', () => {
  it('makes an album, revises a card, and brings a removed one back', async () => {
    const { lastImport, run, upload, undoably, files, json, text } = openEmpty()
    const add = async (sent, more?) => run({ name: 'import', upload: await upload(sent), ...more })
    const first = { 'Salt.wav': bounce('salt', { bars: 2 }), 'Salt.png': await plainImage(500, 700) }
    await undoably(() => add(first, { bpm: String(BPM) }))
    expect(json(ALBUM)).toEqual({ title: 'Low Water', bpm: BPM })
    expect(json(SALT)).toMatchObject({ title: 'Salt', duration: '2 bars' })
    expect(files()).toContain('assets/fronts/salt.png')
    expect(text('content/imported.json')).not.toContain('.shuffledeck')

    const revised = { 'Salt v2.wav': bounce('salt', { bars: 2, gain: 0.8 }) }
    await undoably(() => add(revised))
    expect(files()).toContain('replaced/audio/salt.wav')

    await run({ name: 'remove', files: [SALT] })
    await add(revised)
    expect(lastImport()).toMatchObject({ hasDeleted: true })
    expect(files()).not.toContain(SALT)
    await undoably(() => add(revised, { restores: true }))
    expect(files()).toContain(SALT)
  })

  it('guesses again at a new tempo', async () => {
    const { lastImport, run, set, upload, undoably, view, json } = openEmpty()
    await run({ name: 'import', upload: await upload({ 'Salt.wav': bounce('salt', { bars: 2 }) }) })
    expect(lastImport().summary).toBe('Added 1 card.')
    await set(ALBUM, 'bpm', BPM)
    expect((await view()).guessedAtOtherTempo).toBe(1)
    await undoably(() => run({ name: 'import' }))
    expect(json(SALT).duration).toBe('2 bars')
    expect((await view()).guessedAtOtherTempo).toBe(0)
  })

  it('shows a doubt once, in the view, and keeps a card that was edited from outside', async () => {
    const { root, lastImport, run, upload, view, expectRefusal } = openEmpty()
    await run({ name: 'import', upload: await upload({ 'Salt.wav': bounce('salt', { bars: 2 }) }), bpm: '120' })
    const doubts = (await view()).problems.filter(({ level }) => level === 'doubt')
    expect(doubts).toMatchObject([{ card: SALT, message: expect.stringMatching(/It is taken as/) }])
    expect(JSON.stringify(lastImport())).not.toMatch(/It is taken as/)
    writeFiles(root, { [SALT]: { title: 'Theirs' } })
    await expectRefusal(() => run({ name: 'undo' }), /salt.json has been changed since/)
  })

  it('refuses a bad tempo', async () => {
    const { run, expectRefusal } = openEmpty()
    await expectRefusal(() => run({ name: 'import', bpm: 'fast' }), /The tempo must be a number/)
  })
})

describe('a doubt', () => {
  const timing = { duration: '1 bar', bpm: 120 }
  const record = { slug: 'tide', names: [], seen: ['a'], timing, next: { duration: 1.5 }, doubt: 'Hm.' }
  const open = () => openEditor(scratchAlbum({
    [ALBUM]: { title: 'Sea', bpm: 120 },
    [TIDE]: { title: 'Tide', duration: '1 bar' },
    'content/imported.json': { version: 1, cards: [record] },
  }))

  it('offers the next best reading, and goes when that is taken', async () => {
    const { set, view } = open()
    const { problems, cards } = await view()
    const cure = [{ key: 'duration', value: '3 beats' }]
    expect(problems).toMatchObject([{ level: 'doubt', join: { from: 'tide' }, cure }])
    expect(cards[0].readings).toMatchObject([{ duration: 2 }, { duration: 1.5 }])
    await set(TIDE, 'duration', '3 beats')
    expect((await view()).problems).toEqual([])
  })

  it('follows a rename, and goes when the guess is trusted', async () => {
    const { run, set, view, undoably } = open()
    await set(TIDE, 'slug', 'salt')
    expect((await view()).problems).toMatchObject([{ level: 'doubt', card: SALT }])
    await undoably(() => run({ name: 'trust', file: SALT }))
    expect((await view()).problems).toEqual([])
  })
})

import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { scratchAlbum, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'

const EBB = 'content/cards/ebb.json'
const WITH_MOON = { [MOON]: { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(1) }
const ORDERS = [{ title: 'A', cards: ['tide'], mine: 1 }, { title: 'B', cards: ['moon', 'Tide'], mine: 2 }]
const open = (files?) => openEditor(scratchAlbum(files))

describe('renaming a card', () => {
  it('moves its files, keeps its old slug, and updates named orders', async () => {
    const { set, undoably, files, json, view } = open({
      ...WITH_MOON,
      [ALBUM]: { title: 'Sea', orders: ORDERS },
      'assets/audio/tide.draft.wav': 'draft', 'assets/fronts/tide.png': 'face', 'assets/fronts/tide.psd': 'source',
    })
    await undoably(() => set(TIDE, 'slug', 'ebb'))
    expect(files()).toEqual([
      'assets/audio/ebb.draft.wav', 'assets/audio/ebb.wav', 'assets/audio/moon.wav',
      'assets/fronts/ebb.png', 'assets/fronts/ebb.psd', ALBUM, EBB, MOON,
    ])
    expect(json(EBB)).toEqual({ title: 'Tide', formerSlugs: ['tide'] })
    expect(json(ALBUM).orders.map(({ cards }) => cards)).toEqual([['ebb'], ['moon', 'ebb']])
    expect((await view()).problems.filter(({ level }) => level === 'error')).toEqual([])
  })

  it('follows a path that the card gives, and leaves a file that another card uses', async () => {
    const { set, undoably, json, view } = open({
      [TIDE]: { title: 'Tide', front: 'assets/fronts/tide.png', back: 'art/tide.png' },
      [MOON]: { title: 'Moon', audio: 'assets/audio/tide.wav' },
      'assets/fronts/tide.png': 'face', 'art/tide.png': 'back',
    })
    await undoably(() => set(TIDE, 'slug', 'ebb'))
    expect(json(EBB)).toMatchObject({
      front: 'assets/fronts/ebb.png', back: 'art/tide.png', audio: 'assets/audio/tide.wav',
    })
    expect((await view()).problems).toEqual([])
  })

  it('leaves a master that another card\'s link leads to', async () => {
    const { root, set, view } = open({ [MOON]: { title: 'Moon' } })
    symlinkSync('tide.wav', join(root, 'assets/audio/moon.wav'))
    await set(TIDE, 'slug', 'ebb')
    expect((await view()).problems).toEqual([])
  })

  it('changes only the case, goes back to a former slug, and takes dots', async () => {
    const { set, undoably, json, files } = open()
    let file = TIDE
    const steps = [['Tide'], ['no.1', ['Tide']], ['no', ['Tide', 'no.1']], ['tide', ['no.1', 'no']]]
    for (const [slug, formerSlugs] of steps) {
      await undoably(() => set(file, 'slug', slug))
      file = `content/cards/${slug}.json`
      expect(files()).toEqual([`assets/audio/${slug}.wav`, ALBUM, file])
      expect(json(file)).toEqual({ title: 'Tide', formerSlugs })
    }
  })

  it('leaves the files of a card whose slug starts with its own', async () => {
    const { set, files } = open({ 'content/cards/tide.2.json': { title: 'Two' }, 'assets/audio/tide.2.wav': 'two' })
    await set(TIDE, 'slug', 'ebb')
    expect(files().slice(0, 2)).toEqual(['assets/audio/ebb.wav', 'assets/audio/tide.2.wav'])
  })

  it('moves a video that is both face and master', async () => {
    const { set, undoably, json, view } = open({ [MOON]: { title: 'Moon' }, 'assets/fronts/moon.mp4': 'video' })
    await undoably(() => set(MOON, 'slug', 'ebb'))
    expect(json(EBB)).toEqual({ title: 'Moon', formerSlugs: ['moon'] })
    expect((await view()).cards[0].audio.file).toBe('assets/fronts/ebb.mp4')
  })

  it('takes the file\'s name when the slug is emptied', async () => {
    const { set, json } = open({ [MOON]: { title: 'Moon', slug: 'luna' }, 'assets/audio/luna.wav': 'sound' })
    await set(MOON, 'slug', ' ')
    expect(json(MOON)).toEqual({ title: 'Moon', formerSlugs: ['luna'] })
  })

  it('writes nothing that it need not', async () => {
    const { set, contents, json } = open({ [ALBUM]: { title: 'Sea', orders: [] } })
    const before = contents()
    await set(TIDE, 'slug', ' tide ')
    expect(contents()).toEqual(before)
    await set(TIDE, 'slug', 'ebb')
    expect(json(ALBUM).orders).toEqual([])
  })

  it('refuses a slug that is taken, or cannot name a file', async () => {
    const { set, expectRefusal } = open({
      ...WITH_MOON, [MOON]: { title: 'Moon', formerSlugs: 'luna' }, 'assets/fronts/stray.png': 'face',
    })
    await expectRefusal(() => set(TIDE, 'slug', 'MOON'), /is the slug of content\/cards\/moon/)
    await expectRefusal(() => set(TIDE, 'slug', 'luna'), /former slug/)
    await expectRefusal(() => set(TIDE, 'slug', 'stray'), /stray.png is in the way/)
    for (const slug of ['../x', 'a\\b', '.x', 'x.', 'a?', 'NUL', 'con.1', 'x.json', '\u200B', 'x'.repeat(81), {}]) {
      await expectRefusal(() => set(TIDE, 'slug', slug), /^A slug /)
    }
  })

  it('is undone with an outside edit kept, or else not at all', async () => {
    const { root, set, run, json, expectRefusal } = open()
    await set(TIDE, 'slug', 'ebb')
    writeFiles(root, { [EBB]: JSON.stringify({ ...json(EBB), group: 'Cups' }).replace('":[', '": [') })
    await run({ name: 'undo' })
    expect(json(TIDE)).toEqual({ title: 'Tide', group: 'Cups' })
    writeFiles(root, { [EBB]: { title: 'Theirs' } })
    await expectRefusal(() => run({ name: 'redo' }), /ebb.json is in the way/)
  })
})

describe('removing cards', () => {
  const remove = (...files) => ({ name: 'remove', files })

  it('keeps their files aside, and takes them out of named orders', async () => {
    const { run, undoably, files, json } = open({
      ...WITH_MOON, [ALBUM]: { title: 'Sea', orders: ORDERS }, 'assets/fronts/tide.png': 'face',
    })
    await undoably(() => run(remove(TIDE)))
    expect(files().slice(4)).toEqual([
      'replaced/audio/tide.wav', 'replaced/cards/tide.json', 'replaced/fronts/tide.png',
    ])
    expect(json(ALBUM).orders).toEqual([{ title: 'B', cards: ['moon'], mine: 2 }])
  })

  it('leaves a master until its last card goes', async () => {
    const { run, undoably, files } = open({ [MOON]: { title: 'Moon', audio: 'tide.wav' } })
    await run(remove(TIDE))
    expect(files()).toContain('assets/audio/tide.wav')
    await run({ name: 'undo' })
    await undoably(() => run(remove(TIDE, MOON)))
    expect(files()).toContain('replaced/audio/tide.wav')
  })

  it('takes a broken card, and leaves the slug of its twin in named orders', async () => {
    const copy = 'content/cards/tide copy.json'
    const { run, undoably, json } = open({
      [ALBUM]: { title: 'Sea', orders: [ORDERS[0]] }, [MOON]: '{', [copy]: { title: 'Tide', slug: 'tide' },
    })
    await undoably(() => run(remove(MOON, copy)))
    expect(json(ALBUM).orders).toEqual([ORDERS[0]])
  })

  it('brings back a master that is a link', async () => {
    const { root, run, view } = open({ [MOON]: { title: 'Moon' }, 'takes/1.wav': 'sound' })
    symlinkSync('../../takes/1.wav', join(root, 'assets/audio/moon.wav'))
    await run(remove(MOON))
    await run({ name: 'undo' })
    expect((await view()).cards[0].audio.file).toBe('assets/audio/moon.wav')
  })
})

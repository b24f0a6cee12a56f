// What the editor does while a file that an edit depends on cannot be read.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readState } from '../../../press/editor/album-state.ts'
import { draftAlbum } from '../../support/importing.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'

const SEA = { title: 'Sea', bpm: 120, orders: [{ title: 'A', cards: ['tide', 'luna'] }] }
const open = (files?) => openEditor(scratchAlbum({
  [ALBUM]: SEA,
  [TIDE]: { title: 'Tide', pickup: '2.5 beats' },
  [MOON]: { title: 'Moon', slug: 'luna', front: 'assets/fronts/tide.png' },
  'assets/audio/luna.wav': toneWav(1),
  'assets/fronts/tide.png': 'face',
  ...files,
}))
const remove = (...files) => ({ name: 'remove', files })
const clear = { name: 'clear', file: TIDE, key: 'front' }

describe('while the album\'s file is broken', () => {
  const BROKEN = JSON.stringify(SEA, null, 2).replace('"Sea"', '"Sea')

  it('the view has no timing, and says why', async () => {
    const { album, cards } = await open({ [ALBUM]: BROKEN }).view()
    const why = expect.stringMatching(/album.json is broken at line 2/)
    expect(album.blockedBy).toEqual(why)
    expect(cards[1]).toMatchObject({ blockedBy: undefined, timingBlockedBy: why, readings: [] })
    expect(cards[1].timing).toEqual({})
  })

  it('refuses all that needs it, and saves a title', async () => {
    const { run, set, place, upload, expectRefusal, json } = open({ [ALBUM]: BROKEN })
    for (const action of [
      () => set(TIDE, 'pickup', 0.01), () => set(TIDE, 'duration', 1), () => set(TIDE, 'slug', 'ebb'),
      () => set(TIDE, 'formerSlugs', ['ebb']), () => run(remove(TIDE)), () => run({ name: 'trust', file: TIDE }),
      () => place(TIDE, 'audio', { 'a.wav': toneWav(3) }),
      async () => run({ name: 'import', upload: await upload({ 'Fog.wav': toneWav(3) }) }),
    ]) await expectRefusal(action, /album.json is broken at line 2/)
    await set(TIDE, 'title', 'Ebb')
    expect(json(TIDE)).toEqual({ title: 'Ebb', pickup: '2.5 beats' })
  })

  it('refuses a timing that comes before the break has been noticed', async () => {
    const { root, run, expectRefusal } = open()
    const lastRead = await readState(root)
    writeFiles(root, { [ALBUM]: BROKEN })
    const edits = [{ file: TIDE, path: ['pickup'], value: 0.01, was: '2.5 beats' }]
    await expectRefusal(() => run({ name: 'set', edits }, lastRead), /album.json is broken/)
  })

  it('keeps an undo for later', async () => {
    const { root, run, text, json, expectRefusal } = open()
    await run(remove(TIDE))
    const good = text(ALBUM)
    writeFiles(root, { [ALBUM]: good.replace('"Sea"', '"Sea') })
    await expectRefusal(() => run({ name: 'undo' }), /album.json is broken/)
    writeFiles(root, { [ALBUM]: good })
    await run({ name: 'undo' })
    expect(json(ALBUM)).toEqual(SEA)
  })

  it('the command does not import either', async () => {
    const { root, contents } = open({ [ALBUM]: BROKEN })
    const before = contents()
    await expect(draftAlbum(writeFiles(scratchFolder(), { 'Fog.wav': toneWav(3) }), root)).rejects.toThrow(/album.json:2/)
    expect(contents()).toEqual(before)
  })
})

it('refuses a timing while the tempo is wrong, or the album\'s file is missing', async () => {
  const { root, set, view, expectRefusal } = open({ [ALBUM]: { ...SEA, bpm: 7 } })
  await expectRefusal(() => set(TIDE, 'pickup', 0.01), /album.json has an error. Tempo \(bpm\) must be/)
  await set(ALBUM, 'bpm', 120)
  expect((await view()).cards[1].timing).toEqual({ pickup: 1.25 })
  rmSync(join(root, ALBUM))
  await expectRefusal(() => set(TIDE, 'pickup', 0.01), /album.json cannot be read/)
})

describe('while another card', () => {
  it('is broken, no file moves and no order changes', async () => {
    const { run, set, expectRefusal, view } = open({ [MOON]: '{' })
    for (const action of [
      () => set(TIDE, 'slug', 'luna'), () => run(remove(TIDE)), () => run(clear), () => set(ALBUM, 'orders'),
      () => set(ALBUM, 'openers', ['moon']), () => set(ALBUM, 'bpm'), () => run(remove(MOON)),
    ]) await expectRefusal(action, /moon.json is broken/)
    await set(TIDE, 'pickup', '1 beat')
    expect((await view()).cards.map(({ blockedBy }) => !!blockedBy)).toEqual([true, false])
  })

  it('has an error, the files that it names stay', async () => {
    const { run, set, expectRefusal, json } = open({ [MOON]: { title: 'Moon', formerSlugs: 'luna', front: 'tide.png' } })
    for (const action of [() => set(TIDE, 'slug', 'ebb'), () => run(remove(TIDE)), () => run(clear)]) {
      await expectRefusal(action, /tide.png has to stay.*moon.json has an error/)
    }
    await run(remove(MOON))
    expect(json(ALBUM).orders[0].cards).toEqual(['tide'])
  })
})

it('refuses what needs the record of imports while that is damaged', async () => {
  const { run, place, contents } = open({ 'content/imported.json': '{' })
  const before = contents()
  for (const action of [
    () => run(remove(TIDE)), () => run({ name: 'trust', file: TIDE }), () => place(TIDE, 'audio', { 'a.wav': toneWav(3) }),
  ]) await expect(action()).rejects.toThrow(/imported.json.*damaged/)
  expect(contents()).toEqual(before)
})

import { readdirSync, renameSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { describe, expect, it } from 'vitest'
import { readState } from '../../../press/editor/album-state.ts'
import { contentsOf, scratchAlbum, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM, openEditor, TIDE } from '../../support/open-editor.ts'

const LEDGER = 'content/imported.json'
const OUTSIDE = /outside the album|leaves the album|is no card|symbolic link|is broken/

/** An album with a folder beside it, which must stay as it is */
function openBeside(files?) {
  const opened = openEditor(scratchAlbum(files))
  const outside = writeFiles(join(opened.root, '../outside'), { 'card.json': { title: 'Private' } })
  const snapshot = () => [readdirSync(outside, { recursive: true }), contentsOf(outside)]

  function linkOut(file) {
    renameSync(join(opened.root, file), join(outside, 'moved'))
    symlinkSync(join(outside, 'moved'), join(opened.root, file))
  }

  async function expectKeptIn(action, message = OUTSIDE) {
    const before = snapshot()
    await expect(action()).rejects.toThrow(message)
    expect(snapshot()).toEqual(before)
  }

  return { ...opened, outside, linkOut, expectKeptIn }
}

describe('nothing leads out of the album', () => {
  it('by the name of an upload', async () => {
    const { workshop, run, expectKeptIn } = openBeside()
    const send = (upload, name) => workshop.uploads.receive(upload, name, 0, Readable.from(['x']))
    for (const name of ['../../../../../../outside/a', '..\\a', '/a', 'a//b', '', 'a\0', 'a'.repeat(300)]) {
      await expectKeptIn(() => send('one', name), /no name for a file/)
    }
    await expectKeptIn(() => send('../../../../outside', 'a'), /no name for an upload/)
    await expectKeptIn(() => run({ name: 'import', upload: '../../../../outside' }), /no name for an upload/)
  })

  it('by the file that a command names', async () => {
    const { run, set, place, outside, expectKeptIn } = openBeside()
    for (const file of ['../outside/card.json', join(outside, 'card.json'), 'assets/audio/tide.wav']) {
      await expectKeptIn(() => set(file, 'title', 'A'))
      await expectKeptIn(() => set(file, 'slug', 'a'))
      await expectKeptIn(() => place(file, 'css', { 'a.css': 'a {}' }))
      await expectKeptIn(() => run({ name: 'remove', files: [file] }))
      await expectKeptIn(() => run({ name: 'clear', file, key: 'front' }))
      await expectKeptIn(() => run({ name: 'trust', file }))
    }
  })

  it.each(['content', 'content/cards', TIDE])('by a link at %s', async (file) => {
    const { root, run, linkOut, expectKeptIn } = openBeside()
    linkOut(file)
    await expectKeptIn(() => run({ name: 'set', edits: [{ file: TIDE, path: ['group'], value: 'A' }] }))
    expect((await readState(root)).source.cardFiles.filter(({ bytes }) => bytes)).toEqual([])
  })

  it('by a link at assets', async () => {
    const { run, place, upload, linkOut, expectKeptIn } = openBeside()
    linkOut('assets')
    await expectKeptIn(() => place(ALBUM, 'css', { 'a.css': 'a {}' }))
    await expectKeptIn(async () => run({ name: 'import', upload: await upload({ 'Tide.wav': toneWav(2) }) }))
  })

  it('by a link at replaced', async () => {
    const { run, linkOut, expectKeptIn, files } = openBeside({ 'replaced/old': '' })
    linkOut('replaced')
    await expectKeptIn(() => run({ name: 'remove', files: [TIDE] }))
    expect(files()).toContain(TIDE)
  })

  it('by a link at .shuffledeck', async () => {
    const { run, upload, linkOut, expectKeptIn } = openBeside({ '.shuffledeck/old': '' })
    linkOut('.shuffledeck')
    await expectKeptIn(() => upload({ 'a.wav': 'sound' }))
    await expectKeptIn(() => run({ name: 'import' }))
  })

  it('by a link at the record of imports', async () => {
    const { run, linkOut, expectKeptIn } = openBeside({ [LEDGER]: { version: 1, cards: [] } })
    linkOut(LEDGER)
    await expectKeptIn(() => run({ name: 'trust', file: TIDE }))
  })

  it.each(['content', TIDE])('by a link at %s that is made before an undo', async (file) => {
    const { run, set, linkOut, expectKeptIn } = openBeside()
    await set(TIDE, 'title', 'Ebb')
    linkOut(file)
    await expectKeptIn(() => run({ name: 'undo' }))
  })
})

import { describe, expect, it } from 'vitest'
import { readState } from '../../../press/editor/album-state.ts'
import { scratchAlbum, writeFiles } from '../../support/album.ts'
import { openEditor, STALE, TIDE } from '../../support/open-editor.ts'

const LRC = 'assets/lyrics/tide.lrc'
const THEIRS = '[ar:We]\r\n[ti: Tide]\r\n[offset:+500]\r\n[00:01.00]In\r\n[00:01.80]Out\r\n'

function open(folder) {
  const editor = openEditor(folder)
  const lines = async () => (await readState(editor.root)).source.cards[0].lyrics.lines
  const version = async () => (await editor.view()).cards[0].lyrics?.version
  const save = async lines => editor.run({ name: 'lyrics', file: TIDE, lines, was: await version() })
  const nudge = async () => save((await lines()).map((line, index) => index ? line : { ...line, at: line.at + 0.1 }))
  const kept = () => editor.files().filter(file => file.startsWith('replaced'))
  return { ...editor, lines, version, save, nudge, kept }
}

describe('timed lyrics', () => {
  it('keep their headers and their times, and the band\'s file is kept once, also after a restart', async () => {
    const { root, nudge, undoably, text, kept, contents } = open(scratchAlbum({ [LRC]: THEIRS }))
    await undoably(nudge)
    await undoably(nudge)
    await open(root).nudge()
    expect(text(LRC)).toBe('[ar:We]\n[ti: Tide]\n[00:00.80]In\n[00:01.30]Out\n')
    expect(kept()).toEqual(['replaced/lyrics/tide.lrc'])
    expect(Object.values(contents())).toContain(btoa(THEIRS))

    writeFiles(root, { [LRC]: '[00:01.00]By hand\n' })
    await nudge()
    expect(kept()).toHaveLength(2)
  })

  it('take the place of a file of another format, and can be removed', async () => {
    const files = { 'assets/lyrics/tide.srt': '1\n00:00:01,000 --> 00:00:01,500\nIn\n', 'assets/lyrics/tide.txt': 'In' }
    const { run, nudge, lines, version, undoably } = open(scratchAlbum(files))
    await nudge()
    expect(await lines()).toMatchObject([{ text: 'In', at: 1.1, until: 1.5 }])
    await undoably(() => run({ name: 'clear', file: TIDE, key: 'lyrics' }))
    expect(await version()).toBeUndefined()
  })

  it('are refused if the file has changed, unless to the same', async () => {
    const { root, run, version, text } = open(scratchAlbum({ [LRC]: THEIRS }))
    const command = { name: 'lyrics', file: TIDE, was: await version(), lines: [{ text: 'Ours', at: 1 }] }
    await run(command)
    expect(await run(command)).toBeUndefined()
    writeFiles(root, { [LRC]: '[00:01.00]Theirs\n' })
    await expect(run(command)).rejects.toMatchObject(STALE)
    await expect(run({ ...command, was: undefined })).rejects.toMatchObject(STALE)
    expect(text(LRC)).toMatch('Theirs')
  })

  it('read back as they were sent, or are refused', async () => {
    const { save, lines, kept, expectRefusal } = open(scratchAlbum())
    const untimed = ['[Chorus: both]', '# 1', '[ar:no header]', '[offset: 900]'].map(text => ({ text }))
    for (const sent of [[...untimed, { text: 'In', at: 1 }], untimed, [{ text: '[chorus: x]', at: 1 }, { text: 'Out' }]]) {
      await save(sent)
      expect(await lines()).toEqual(sent)
    }
    expect(kept()).toEqual([])
    await expectRefusal(() => save([{ text: 'At [1:23] we go', at: 1 }]), /"At \[1:23\] we go" would be read as a time/)
    await expectRefusal(() => save([]), /no words/)
  })
})

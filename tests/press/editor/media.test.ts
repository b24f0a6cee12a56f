import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { describe, expect, it } from 'vitest'
import { plainImage, scratchAlbum, toneWav, writeFiles } from '../../support/album.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'

const require = createRequire(import.meta.url)
const FONT = readFileSync(require.resolve('@fontsource/fraunces/files/fraunces-latin-400-normal.woff2'))
const RED = await plainImage(50, 70)
const BLUE = await plainImage(50, 70, '#33a')
const open = (files?) => openEditor(scratchAlbum(files))
const clear = (file, key) => ({ name: 'clear', file, key })

describe('placing a file', () => {
  it('names it for its place, and keeps the old one aside', async () => {
    const { place, undoably, files, json } = open({ 'assets/fronts/tide.jpg': 'old' })
    await undoably(() => place(TIDE, 'front', { 'IMG 1.PNG': RED }))
    await undoably(() => place(TIDE, 'back', { 'b.png': RED }))
    await undoably(() => place(TIDE, 'audio', { 'Mix 2.wav': toneWav(1) }))
    await undoably(() => place(ALBUM, 'back', { 'b.png': BLUE }))
    expect(json(TIDE)).toEqual({ title: 'Tide' })
    expect(files()).toEqual([
      'assets/audio/tide.wav', json(ALBUM).back, 'assets/backs/tide.png', 'assets/fronts/tide.png', ALBUM, TIDE,
      'content/imported.json', 'replaced/audio/tide.wav', 'replaced/fronts/tide.jpg',
    ].sort())
  })

  it('keeps the name of a font or a style sheet', async () => {
    const { place, undoably, json, text, view } = open()
    await undoably(() => place(ALBUM, 'theme.textFont', { 'My Font.woff2': FONT }))
    await undoably(() => place(ALBUM, 'css', { 'Look.css': 'a { color: red }' }))
    await undoably(() => place(ALBUM, 'css', { 'look.css': 'a { color: blue }' }))
    expect(json(ALBUM)).toEqual({
      title: 'Sea', theme: { textFont: 'assets/fonts/my-font.woff2' }, css: 'assets/look.css',
    })
    expect(text('assets/look.css')).toMatch('blue')
    expect((await view()).problems).toEqual([])
  })

  it('refuses what cannot be used', async () => {
    const { place, expectRefusal } = open({ [MOON]: { title: 'Moon' }, 'assets/fronts/moon.mp4': 'video' })
    for (const [file, key, sent, message] of [
      [TIDE, 'front', { 'a.png': 'words' }, /^a.png: /],
      [TIDE, 'back', { 'a.mp4': 'video' }, /^a.mp4: .*Choose one of these/],
      [TIDE, 'audio', { 'a.wav': RED }, /^a.wav: /],
      [ALBUM, 'theme.textFont', { 'a.ttf': 'words' }, /not a font/],
      [TIDE, 'title', { 'a.png': RED }, /takes no file/],
      [TIDE, 'front', { 'a.png': RED, 'b.png': RED }, /one file/],
      [TIDE, 'front', {}, /one file/],
      [MOON, 'front', { 'a.png': RED }, /also the card's sound/],
    ]) await expectRefusal(() => place(file, key, sent), message)
  })

  it('replaces the face of a card that has an error, and gives one its missing master', async () => {
    const { place, undoably, view } = open({ [MOON]: { title: 'Moon' }, 'assets/fronts/moon.jpg': 'old' })
    await undoably(() => place(MOON, 'front', { 'a.png': RED }))
    await undoably(() => place(MOON, 'audio', { 'a.wav': toneWav(1) }))
    expect((await view()).problems).toEqual([])
  })

  it('is not undone once the file has been painted over', async () => {
    const { root, place, run, expectRefusal } = open({ 'assets/fronts/tide.png': BLUE })
    await place(TIDE, 'front', { 'a.png': RED })
    writeFiles(root, { 'assets/fronts/tide.png': 'theirs' })
    await expectRefusal(() => run({ name: 'undo' }), /tide.png has been changed since/)
  })
})

describe('clearing a picture', () => {
  it('leaves no draft or source file to take its place', async () => {
    const { run, undoably, view } = open({
      'assets/fronts/tide.png': RED, 'assets/fronts/tide.psd': 'source', 'assets/fronts/tide.old.png': BLUE,
    })
    await undoably(() => run(clear(TIDE, 'front')))
    expect(await view()).toMatchObject({ cards: [{ front: undefined }], problems: [] })
  })

  it('takes out a path, and leaves a file that lies elsewhere', async () => {
    const { run, undoably, json, files } = open({
      [ALBUM]: { title: 'Sea', back: 'assets/backs/sea.png' }, 'assets/backs/sea.png': RED,
      [TIDE]: { title: 'Tide', back: 'art/a.png' }, 'art/a.png': RED,
    })
    await undoably(() => run(clear(TIDE, 'back')))
    await undoably(() => run(clear(ALBUM, 'back')))
    expect([json(ALBUM), json(TIDE)]).toEqual([{ title: 'Sea' }, { title: 'Tide' }])
    expect(files()).toEqual(['art/a.png', 'assets/audio/tide.wav', ALBUM, TIDE, 'replaced/backs/sea.png'])
  })

  it('is refused for a file that is needed', async () => {
    const { run, expectRefusal } = open({
      [MOON]: { title: 'Moon', back: 'assets/fronts/tide.png' },
      'assets/fronts/moon.mp4': 'video', 'assets/fronts/tide.png': RED,
    })
    await expectRefusal(() => run(clear(MOON, 'front')), /also the card's sound/)
    await expectRefusal(() => run(clear(TIDE, 'front')), /Another card uses/)
  })
})

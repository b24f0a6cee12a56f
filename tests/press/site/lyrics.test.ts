import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { formatLrc, withLineAt } from '../../../core/edit/line-times.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { draftAlbum } from '../../support/importing.ts'
import { lyricLines } from '../../../press/media/lyrics/formats.ts'
import { describeProblem, Report } from '../../../press/system/problems.ts'
import { readAlbumLeniently } from '../../../press/album/read/source.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { openEditor, TIDE } from '../../support/open-editor.ts'
import { pressedAlbum } from '../../support/pressed-album.ts'

const LRC = 'assets/lyrics/tide.lrc'
const timesIn = text => lyricLines(text).map(({ at, text }) => [at, text])

async function read(files) {
  const report = new Report()
  const { cards } = await readAlbumLeniently(scratchAlbum(files), report)
  return { lines: cards[0]?.lyrics?.lines, problems: report.problems.map(describeProblem) }
}

describe('times', () => {
  test.for(Object.entries({
    'LRC': '[ar:Us]\n[00:01.50]Salt\n[01:03.25]Fog',
    'LRC out of order, in thousandths and with colons': '[1:03:25] Fog\r[00:01.500] Salt',
    'LRC with hours and commas': '[00:00:01,5]Salt\n[00:01:03,25]Fog',
    'LRC with an offset, which brings words sooner': '[00:02.00]Salt\n[01:03.75]Fog\n[Offset: +500]',
    'LRC with a negative one': '[offset:-1000]\n[00:00.50]Salt\n[01:02.25]Fog',
    'SRT': '1\r\n00:00:01,500 --> 00:00:02,000\r\n<i>Salt</i>\r\n\r\n2\r\n00:01:03,250 --> 00:01:04,000 X1:0\r\n<font color="red">Fog</font>',
    'SRT with no blank lines, out of order': '1\n0:01:03.25->0:01:04.0\nFog\n2\n0:00:01.5->0:00:02.0\nSalt',
    'SRT from a timeline that starts at one hour': '1\n01:00:01,500 --> 01:00:02,000\nSalt\n\n2\n01:01:03,250 --> 01:01:04,000\nFog',
    'WebVTT': 'WEBVTT\n\nNOTE mine\n\nfirst\n00:01.500 --> 00:02.000 align:start\n<v Al>Salt\n\n01:03.250 --> 01:04.000\n<c.red>Fog</c>',
  }))('of %s', ([, text]) => expect(timesIn(text)).toEqual([[1.5, 'Salt'], [63.25, 'Fog']]))

  test('a line with several is sung at each, with its words', () => {
    expect(lyricLines('[00:10.00][00:01.00]<00:01.00>Salt <00:01.50> sill <00:02.00>\n[00:05.00]Fog [00:05.50]rain')).toEqual([
      { at: 1, text: 'Salt sill', words: [[0, 1], [5, 1.5]] },
      { at: 5, text: 'Fog rain', words: [[4, 5.5]] },
      { at: 10, text: 'Salt sill', words: [[0, 10], [5, 10.5]] },
    ])
  })

  test('a cue has an end, and so has a line before a bare time', () => {
    expect(lyricLines('WEBVTT\n\n00:01.000 --> 00:02.000\nSalt <00:00:01.500>on\nthe sill')).toEqual([
      { at: 1, until: 2, text: 'Salt on\nthe sill', words: [[5, 1.5]] },
    ])
    expect(lyricLines('[00:01.00]Salt\n[00:01.00]Sel\n[00:02.00]\n\n[Chorus]\n[00:03.00]Fog')).toEqual([
      { at: 1, until: 2, text: 'Salt\nSel' }, { text: '[Chorus]', startsVerse: true }, { at: 3, text: 'Fog' },
    ])
  })

  test('markup that is not the format\'s own stays text', () => {
    const markup = '<img src=x onerror=alert(1)> <3 </script>'
    expect(timesIn(`[00:01.00]<b>${markup}`)).toEqual([[1, `<b>${markup}`]])
    expect(timesIn(`00:01.000 --> 00:02.000\n&lt;b&gt;${markup}`)).toEqual([[1, `<b>${markup}`]])
  })

  test('what is tapped in any order is read back as it was shown', () => {
    const words = lyricLines('[00:01.00]<00:01.00>One <00:01.25>word\n[00:01.50]\n[Chorus]\nTwo\n\nThree\n[00:09.00]Four\n[00:09.00]Vier')
    const taps = fc.array(fc.tuple(fc.constantFrom(0, 2, 3, 4), fc.double({ min: 0, max: 600, noNaN: true })))
    const shown = lines => lines.map(({ text, at, words }) => [text, at, words?.map(([, time]) => time.toFixed(2))])
    fc.assert(fc.property(taps, (taps) => {
      const lines = taps.reduce((lines, [index, time]) => withLineAt(lines, index, time), words)
      fc.pre(lines[4].at !== undefined)
      expect(shown(lyricLines(formatLrc(lines)))).toEqual(shown(lines))
    }), { seed: 22 })
  })
})

describe('a card\'s file', () => {
  test.for([
    ['UTF-16', Buffer.from('\uFEFF[00:01.00]Лодка', 'utf16le'), 'Лодка', []],
    ['Windows-1252', Buffer.from('[00:01.00]Café', 'latin1'), 'Café', []],
    ['Windows-1251', Buffer.from('[00:01.00]\xCB\xEE\xE4\xEA\xE0 \xED\xE0 \xF0\xE5\xEA\xE5', 'latin1'), 'Лодка на реке', [expect.stringContaining('windows-1251')]],
  ])('may be in %s', async ([, bytes, text, problems]) => {
    expect(await read({ [LRC]: bytes })).toEqual({ lines: [{ at: 1, text }], problems })
  })

  test('is found by its path or its slug, and LRC comes first', async () => {
    const files = { [LRC]: '[00:01]A', 'assets/lyrics/Tide.SRT': '00:01.0 --> 00:02.0\nB', 'assets/lyrics/tide.pdf': '%PDF' }
    expect(await read(files)).toMatchObject({ lines: [{ text: 'A' }], problems: [] })
    expect(await read({ ...files, [TIDE]: { title: 'Tide', lyrics: 'assets\\lyrics\\tide.srt' } })).toMatchObject({ lines: [{ text: 'B' }] })
  })

  test.for([
    [{ [TIDE]: { title: 'Tide', lyrics: 'gone.lrc' } }, /tide.json:3:3: error: There is no file "gone.lrc"/],
    [{ [TIDE]: { title: 'Tide', lyrics: LRC }, [LRC]: '[ar:Us]' }, /tide.lrc: error: It holds no words/],
    [{ 'assets/lyrics/tide.txt': '{\\rtf1 Salt}' }, /tide.txt: warning: This is rich text.* It is left out/],
    [{ [TIDE]: { title: 'Tide', lyrics: LRC }, [LRC]: Buffer.from('[00:01]Caf\x8E', 'latin1') }, /tide.lrc: warning: .*old encoding.* It is left out/],
    [{ [LRC]: 'Salt' }, /tide.lrc: warning: It holds no times/],
    [{ [LRC]: '[00:01.00]Salt\n[00:0x.00]Fog' }, /tide.lrc:2: warning: The time on this line cannot be read/],
    [{ 'assets/lyrics/tide.srt': '1\n00:00:01,0 --> 00:00:02,0\nA\n\n2\n00:00:03,0 --> soon\nB' }, /tide.srt:6: warning: The time/],
  ])('%j is explained', async ([files, message]) => expect((await read(files)).problems).toEqual([expect.stringMatching(message)]))

  test.for([false, 0, 'none', 'off', [[]], {}])('is withheld by a "lyrics" of %j, and the album still builds', async (lyrics) => {
    expect(await read({ [LRC]: '[00:01]A', [TIDE]: { title: 'Tide', lyrics } })).toEqual({
      lines: undefined,
      problems: [expect.stringMatching(/warning: "lyrics" must be/), expect.stringMatching(/warning: .*tide.lrc is left out/)],
    })
  })

  test('is published by itself, and a time past the master is warned of', async () => {
    const folder = await pressedAlbum({ [LRC]: '[00:01.00]Salt\n[01:10.00]Fog' })
    const { album, media, warnings } = await pressAlbum(folder)
    expect(JSON.parse(readFileSync(media.sourceOf(album.cards[0].lyrics), 'utf8')).lines).toHaveLength(2)
    expect(JSON.stringify(album)).not.toContain('Salt')
    const late = { file: LRC, message: expect.stringContaining('"Fog" is timed at 1:10, but the master ends at 0:02') }
    expect(warnings).toMatchObject([late])
    expect((await checkAlbum(folder)).problems).toContainEqual(expect.objectContaining(late))
  })

  test.for([false, 'none'])('that is chosen in the editor ends a "lyrics" of %j', async (lyrics) => {
    const folder = scratchAlbum({ [LRC]: '[00:01]A', [TIDE]: { title: 'Tide', lyrics } })
    await openEditor(folder).place(TIDE, 'lyrics', { 'b.lrc': '[00:01]B' })
    const report = new Report()
    const { cards } = await readAlbumLeniently(folder, report)
    expect([cards.at(-1).lyrics.lines, report.problems]).toEqual([[{ at: 1, text: 'B' }], []])
  })

  test('is replaced, renamed and removed with its card in the editor', async () => {
    const { set, run, place, files, undoably, expectRefusal } = openEditor(scratchAlbum({ [LRC]: '[00:01]A' }))
    const lyrics = () => files().filter(file => file.includes('lyrics'))
    await expectRefusal(() => place(TIDE, 'lyrics', { 'a.srt': 'No cues' }), /a.srt: Its format cannot be read/)
    await undoably(() => place(TIDE, 'lyrics', { 'a.vtt': 'WEBVTT\n\n00:01.000 --> 00:02.000\nB' }))
    await undoably(() => set(TIDE, 'slug', 'ebb'))
    expect(lyrics()).toEqual(['assets/lyrics/ebb.vtt', 'replaced/lyrics/tide.lrc'])
    await undoably(() => run({ name: 'remove', files: ['content/cards/ebb.json'] }))
    expect(lyrics()).toEqual(['replaced/lyrics/ebb.vtt', 'replaced/lyrics/tide.lrc'])
  })
})

test('import keeps the timed file beside the notes, revises it, and keeps one that the band has timed', async () => {
  const folder = writeFiles(scratchFolder(), { 'Salt.wav': toneWav(2), 'Salt.txt': 'One\n\nTwo', 'Salt.lrc': '[00:00.50]One\n[00:01.00]Two' })
  const album = scratchFolder()
  const text = file => readFileSync(join(album, file), 'utf8')
  const kept = () => text('assets/lyrics/salt.lrc')
  const again = files => draftAlbum(writeFiles(folder, files), album)
  expect((await again({})).problems).toEqual([])
  expect([JSON.parse(text('content/cards/salt.json')).notes, kept()]).toEqual(['One\n\nTwo', '[00:00.50]One\n[00:01.00]Two'])
  expect(await again({})).toMatchObject({ changes: [], problems: [] })

  const { changes } = await again({ 'Salt.lrc': '[00:00.60]One\n[00:01.00]Two' })
  expect(changes).toMatchObject([{ message: expect.stringMatching(/New timed lyrics.*kept as replaced/) }])
  expect(kept()).toContain('00.60')

  writeFiles(album, { 'assets/lyrics/salt.lrc': '[00:00.70]One' })
  expect((await again({ 'Salt.lrc': '[00:00.80]One\n[00:01.00]Two' })).problems).toMatchObject([{ message: expect.stringContaining('your own') }])
  expect(kept()).toContain('00.70')
})

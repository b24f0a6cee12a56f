// Lyrics as karaoke tools, caption services and taggers write them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import { once } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { draftAlbum } from '../../support/importing.ts'
import { readTags } from '../../../press/import/files/tags.ts'
import { lyricLines } from '../../../press/media/lyrics/formats.ts'
import { withVoicesKept } from '../../../press/media/lyrics/lrc.ts'
import { Report } from '../../../press/system/problems.ts'
import { readAlbumLeniently } from '../../../press/album/read/source.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { bytes, encoded, id3, ID3V1, riffChunk, withChunks, words32 } from '../../support/masters.ts'

const timesIn = text => lyricLines(text).map(({ at, text }) => [at, text])
const clock = time => `00:00:${time.toFixed(3).padStart(6, '0')}`
const srt = (...cues) => cues.map(([from, to, text], index) => `${index + 1}\n${clock(from)} --> ${clock(to)}\n${text}\n`).join('\n')
const vtt = (...cues) => `WEBVTT\n\n${cues.map(([from, to, text]) => `${clock(from)} --> ${clock(to)}\n${text}\n`).join('\n')}`
const ass = (...events) => `[Events]\nFormat: Layer, Start, End, Effect, Text\n${events.join('\n')}`

describe('voices', () => {
  test.for([
    '[00:01.00]v1:<00:01.00>Salt\n[bg: <00:02.00>Fog<00:02.50>]', '[00:01.00]M: Salt\n[00:02.00]F:Fog', '[00:01.00]D：Salt\n[00:02.00]bg: Fog',
    '[00:01.00]<00:01.00>V1: Salt [bg:<00:02.00>Fog]', '[00:01.00]v1000: Salt\n[bg:[00:02.00]v2: Fog]', '[00:01.00][v1]Salt\n[00:02.00][bg: Fog]',
    '@Ruby1=a,b\n{"t":0,"c":[]}\n[00:01.00]Salt\n[00:01.00][tt]<0,0><9,4>\n[00:02.00]Fog',
    '[1000,900](1000,400,0)Sa(1400,500,0)lt\n[2000,900](2000,400,0)Fog', '[ti:A]\n[1000,900]Salt(1000,400)\n[2000,900]<0,400,0>Fog',
  ])('are no words in %j', text => expect(timesIn(text)).toEqual([[1, 'Salt'], [2, 'Fog']]))

  test('that sing at once, and translations, are lit together', () => {
    expect(timesIn('[00:01.00]Salt <00:03.00>sill\n[bg:<00:02.00>Ooh]\n[00:05.00]Fog\n[00:05.00][tr:fr]Brume')).toEqual([[1, 'Salt sill\nOoh'], [5, 'Fog\nBrume']])
    expect(timesIn(vtt([1, 2, '<v Al>Salt</v><v Bo>Ooh</v>'], [3, 4, '海<lang en>Sea</lang>'], [5, 6, 'My <lang fr>amour</lang>'])))
      .toEqual([[1, 'Salt\nOoh'], [3, '海\nSea'], [5, 'My amour']])
  })

  test('that are words stay', () => {
    expect(timesIn('[00:01.00]Mum: no\n[00:02.00]Plan D: run')).toEqual([[1, 'Mum: no'], [2, 'Plan D: run']])
    expect(timesIn(withVoicesKept('[00:01.00]F: Salt'))).toEqual([[1, 'F: Salt']])
  })
})

describe('captions', () => {
  test.for(Object.entries({
    'that roll, with flashes between': vtt([1, 3.99, ' \na<00:00:02.000><c> b</c>'], [3.99, 4, 'a b\n '], [4, 6.99, 'a b\nc'], [6.99, 7, 'c\n '], [7, 9, 'c\nc']),
    'that roll, as SRT': srt([1, 3.99, '\na b'], [3.99, 4, 'a b\n'], [4, 6.99, 'a b\nc'], [6.99, 7, 'c\n'], [7, 9, 'c\nc']),
    'that roll with no flashes': srt([1, 4, 'a b'], [4, 7, 'a b\nc'], [7, 8, 'c\nc'], [8, 9, 'c']),
    'that roll through three rows': srt([1, 4, 'a b'], [4, 7, 'a b\nc'], [7, 9, 'a b\nc\nc']),
    'that move a highlight': srt([1, 2, '<u>a</u> b'], [2, 2.5, 'a b'], [2.5, 4, 'a <u>b</u>'], [4, 7, '<u>c</u>'], [7, 9, '<u>c</u>']),
  }))('%s give each line once', ([, text]) => expect(timesIn(text)).toEqual([[1, 'a b'], [4, 'c'], [7, 'c']]))

  test('that grow by a word give whole lines', () => {
    expect(lyricLines(srt([1, 2, 'a'], [2, 3, 'a b'], [3, 4, 'a b c'], [4, 5, 'd'], [5, 6, 'd e']))).toEqual([
      { text: 'a b c', at: 1, until: 4, words: [[2, 2], [4, 3]] }, { text: 'd e', at: 4, until: 6, words: [[2, 5]] },
    ])
  })

  test.for([
    ['a', 'a', 'a'], ['a\nb', 'a\nb', 'a\nb'], ['a\na', 'a\na', 'a\na'], ['a\nb', 'b\nc', 'd\ne', 'f\ng'], ['Hey', 'Hey you', 'Go'], ['a', '<i>a</i>', '12'],
  ])('that repeat as a song does stay: %j', (texts) => {
    const lines = lyricLines(srt(...texts.map((text, index) => [index, index + 1, text])))
    expect(lines.map(({ text }) => text)).toEqual(texts.map(text => text.replace(/<.*?>/g, '')))
  })
})

test.for([
  vtt([1, 2, '<ruby>海<rt>うみ</rt></ruby>の歌']),
  vtt([1, 2, '<ruby><rb>海</rb><rp>（</rp><rt.small>う<00:01.500>み</rt><rp>）</rp></ruby>の歌']),
  srt([1, 2, '<ruby>海<rp>(<rt>うみ<rp>)</ruby>の歌']),
  srt([1, 2, '<ruby>海<rt>うみ</ruby>の歌']),
  '<tt><p begin="1s"><span tts:ruby="container"><span tts:ruby="base">海</span><span tts:ruby="text">うみ</span></span>の歌</p></tt>',
  '<tt><head><style xml:id="r" tts:ruby="text"/></head><p begin="1s">海<span style="r">うみ</span>の歌</p></tt>',
  ass('Dialogue: 0,0:00:01.00,0:00:02.00,,{\\k10}海|う{\\k10}#|み{\\k10}の歌'),
])('a reading follows its word in brackets: %j', text => expect(timesIn(text)).toEqual([[1, '海(うみ)の歌']]))

const TIMED = {
  'a.ass': ass('Dialogue: 0,0:00:04.00,0:00:05.00,,Fog, rain', ...[0, 1].map(layer => `Dialogue: ${layer},0:00:01.50,0:00:02.00,,{\\k20}Sa{\\k30}lt`),
    'Dialogue: 0,0:00:01.00,0:00:09.00,,{\\p1}m 0 0 l 9 9', 'Comment: 0,0:00:01.00,0:00:09.00,,Mine'),
  'b.ssa': ass('Comment: 0,0:00:01.50,0:00:02.00,karaoke,Salt', 'Dialogue: 0,0:00:01.40,0:00:01.90,fx,S', 'Dialogue: 0,0:00:04.00,0:00:05.00,,Fog, rain'),
  'c.ttml': '<tt ttp:frameRate="24"><body><p begin="00:00:01:12" dur="500ms">Salt</p><p begin=\'0:04.000\' end="5s"><span begin="4">Fog,</span> <span begin="4.5">rain</span></p></body></tt>',
  'd.smi': '<SAMI><BODY><SYNC Start=1500><P Class=EN>Salt<SYNC Start=2000><P>&nbsp;<SYNC Start="4000"><P>Fog, rain<SYNC Start=5000><P>&nbsp;</BODY></SAMI>',
  'e.sub': '{1}{1}24\n{36}{48}Salt\n{96}{120}Fog, rain',
  'f.sub': '[15][20]Salt\n[40][50]Fog, rain',
  'g.txt': '1.500000\t2.000000\tSalt\n4.000000\t5.000000\tFog, rain',
}
const LINES = [{ text: 'Salt', at: 1.5, until: 2 }, { text: 'Fog, rain', at: 4, until: 5 }]
const linesOfCards = async album => (await readAlbumLeniently(album, new Report())).cards.map(({ lyrics }) => lyrics?.lines)

test.for(Object.entries(TIMED))('%s has times in assets/lyrics', async ([name, text]) => {
  expect(await linesOfCards(scratchAlbum({ [`assets/lyrics/tide${name.slice(1)}`]: text }))).toMatchObject([LINES])
})

test('TTML keeps its words\' times, and gives a translation a row', () => {
  const line = '<p begin="10s"><span begin="0s">Sa</span><span begin="1s">lt</span><span ttm:role="x-translation">Sel</span></p>'
  expect(lyricLines(`<tt>${line}</tt>`)).toEqual([{ text: 'Salt\nSel', at: 10, words: [[0, 10], [2, 11]] }])
})

const big = (value, length = 4) => words32(value).swap32().subarray(4 - length)
const syncsafe = ({ length }) => [21, 14, 7, 0].map(shift => length >> shift & 127)
const ENCODERS = {
  latin: [0, text => bytes(text, [0])],
  little: [1, text => Buffer.from(`\uFEFF${text}\0`, 'utf16le')],
  marked: [1, text => Buffer.from(`${text ? '' : '\uFEFF'}${text}\0`, 'utf16le').swap16()],
  big: [2, text => Buffer.from(`${text}\0`, 'utf16le').swap16()],
  utf8: [3, text => Buffer.from(`${text}\0`)],
}
/** The second time holds the byte 0xFF. */
const SUNG = [['Café', 1000], ['Fog rolls', 65_280]]
function sylt(entries = SUNG, { encoding = 'latin', unit = 2, content = 1 } = {}) {
  const [code, encode] = ENCODERS[encoding]
  return bytes([code], 'eng', [unit, content], encode(''), ...entries.map(([text, time]) => bytes(encode(text), big(time))))
}
const tag = (version, flags, ...parts) => bytes('ID3', [version, 0, flags], syncsafe(bytes(...parts)), ...parts)
const frame3 = (name, body, flags = 0) => bytes(name, big(body.length), [0, flags], body)
const unsynchronised = body => bytes(body.toString('latin1').replaceAll('\xFF', '\xFF\0'))
const mp3 = once(() => encoded('libmp3lame', 'mp3'))
const lyricsOfFile = file => readTags(join(writeFiles(scratchFolder(), { master: file }), 'master')).lyrics

describe('synchronised lyrics in a tag', () => {
  const own = id3({ SYLT: sylt() })
  const lyrics3 = 'LYRICSBEGININD0000210LYR00036[00:01]Café\r\n[01:05.28]Fog rolls\r\n  '

  test.for(Object.entries({
    ...Object.fromEntries(Object.keys(ENCODERS).map(encoding => [encoding, () => bytes(id3({ SYLT: sylt(SUNG, { encoding }) }), mp3())])),
    'ID3v2.2': () => bytes(tag(2, 0, 'SLT', big(sylt().length, 3), sylt()), mp3()),
    'ID3v2.3, after chords': () => bytes(tag(3, 0, frame3('SYLT', sylt([['Am', 0]], { content: 5 })), frame3('SYLT', sylt())), mp3()),
    'ID3v2.3, unsynchronised and extended': () => bytes(tag(3, 0xC0, big(6), Buffer.alloc(6), unsynchronised(frame3('SYLT', sylt()))), mp3()),
    'ID3v2.3, compressed': () => bytes(tag(3, 0, frame3('SYLT', bytes(big(sylt().length), deflateSync(sylt())), 0x80)), mp3()),
    'ID3v2.4, at the end': () => bytes(mp3(), id3({ SYLT: sylt() }, { hasFooter: true })),
    'MPEG frames': () => bytes(id3({ SYLT: sylt([['Café', 1000 / 24], ['Fog rolls', 2720]], { unit: 1 }) }), mp3()),
    'WAV': () => withChunks(toneWav(1), riffChunk('id3 ', own)),
    'AIFF': (aiff = encoded('pcm_s16be', 'aiff')) => bytes('FORM', big(aiff.length + own.length), aiff.subarray(8), 'ID3 ', big(own.length), own),
    'Lyrics3': () => bytes(mp3(), lyrics3, String(lyrics3.length).padStart(6, '0'), 'LYRICS200', ID3V1),
  }))('are read from %s', ([, file]) => {
    expect(timesIn(lyricsOfFile(file())[0])).toEqual([[expect.closeTo(1, 1), 'Café'], [65.28, 'Fog rolls']])
  })

  test.for([
    [[['Ca', 1000], ['fé', 1500], ['\nFog', 4000], [' rolls', 4500]]],
    [[['Ca', 1000], ['fé\r\n', 1500], ['Fog ', 4000], ['rolls\r\n', 4500]]],
    [[['Ca', 1000], ['fé ', 1500], ['Fog ', 4000], ['rolls', 4500]]],
  ])('make lines of the syllables %j', ([entries]) => {
    expect(lyricLines(lyricsOfFile(bytes(id3({ SYLT: sylt(entries) }), mp3()))[0])).toEqual([
      { text: 'Café', at: 1, words: [[0, 1], [2, 1.5]] }, { text: 'Fog rolls', at: 4, words: [[0, 4], [4, 4.5]] },
    ])
  })

  test('that are cut anywhere give what is whole', () => {
    const whole = sylt(SUNG, { encoding: 'little' })
    const found = Array.from(whole, (_, length) => lyricsOfFile(bytes(id3({ SYLT: whole.subarray(0, length) }), mp3())).join())
    expect(new Set(found)).toEqual(new Set(['', '[00:01.00]Café\n']))
  })
})

test('import keeps the times of each format and tag', async () => {
  const masters = [...'abcdefgj'].map((name, index) => [`${name}.wav`, toneWav(1 + index / 10)])
  const album = scratchFolder()
  const { problems } = await draftAlbum(writeFiles(scratchFolder(), {
    ...TIMED, ...Object.fromEntries(masters),
    'h.mp3': bytes(id3({ USLT: '\0eng\0Salt\n\nFog, rain', SYLT: sylt([['Salt', 1500], ['', 2000], ['Fog, rain', 4000], ['', 5000]]) }), mp3()),
    'i.mp3': bytes(id3({ USLT: '\0eng\0[00:01.50]v1: Salt\n[00:02]\n[00:04]Fog, rain\n[00:05]' }), mp3()),
    'j.sub': '{36}{48}Salt',
  }), album)
  expect(await linesOfCards(album)).toMatchObject([...Array(9).fill(LINES), undefined])
  const notesOf = slug => JSON.parse(readFileSync(join(album, `content/cards/${slug}.json`), 'utf8')).notes
  expect([...'ahij'].map(notesOf)).toEqual(['Salt\nFog, rain', 'Salt\n\nFog, rain', 'Salt\nFog, rain', 'Salt'])
  expect(problems).toMatchObject([{ file: 'j.sub', message: expect.stringContaining('only its words') }])
})

test('every entity of HTML is read, and what only looks like one stays', () => {
  const written = '&rlm;Caf&eacute;&nbsp;&hellip; it&#146;s &amp;lt; R&B &copy &salt;'
  expect(timesIn(vtt([1, 2, written]))).toEqual([[1, 'Café … it’s &lt; R&B &copy &salt;']])
})

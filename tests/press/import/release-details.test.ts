import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { draftAlbum } from '../../support/importing.ts'
import { settleLength } from '../../../press/album/length.ts'
import { Report } from '../../../press/system/problems.ts'
import { readAlbum } from '../../../press/album/read/source.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { bytes, encoded, id3 } from '../../support/masters.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'

const read = (files, report = new Report()) => readAlbum(scratchAlbum({ 'content/cards/moon.json': { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(1), ...files }), report)
const withOrders = orders => ({ 'content/album.json': { title: 'Sea', orders } })

describe('a pickup', () => {
  test('comes off the front of the master, and is at most 8 s', async () => {
    expect([settleLength({ pickup: 1 }, 5), settleLength({ pickup: 1, duration: 2 }, 5)]).toEqual([{ pickup: 1, duration: 4, tail: 0 }, { pickup: 1, duration: 2, tail: 2 }])
    expect(() => settleLength({ pickup: 5 }, 5)).toThrow('must follow the pickup')
    await expect(read({ 'content/cards/tide.json': { title: 'Tide', pickup: '0:09' } })).rejects.toThrow(/tide\.json:3:3: error: "pickup" must be a length of up to 8/)
  })

  test.for([[0.2, []], [0.6, [expect.stringMatching(/^The (?:pickup overloads|card ends too high)/)]]])('of level %f is checked against the end of the card before', async ([level, messages]) => {
    const hum = time => Math.sin(2 * Math.PI * 220 * time)
    const { cards, problems } = await checkAlbum(scratchAlbum({
      'content/album.json': { title: 'Sea', bpm: 120 },
      'assets/audio/tide.wav': encodeWav([render(4, time => 0.6 * hum(time))], RATE),
      'content/cards/moon.json': { title: 'Moon', pickup: 0.75 },
      'assets/audio/moon.wav': encodeWav([render(4.75, time => (time < 0.75 ? level : 0.6) * hum(time - 0.75))], RATE),
    }))
    expect([cards.map(({ duration }) => duration), problems.map(({ message }) => message)]).toEqual([[4, 4], messages])
  })
})

describe('named orders', () => {
  test('take their slug from their title, and know a card by a former slug', async () => {
    const { orders } = await read({ ...withOrders([{ title: 'Side Ä', cards: ['ebb', 'Moon'] }]), 'content/cards/tide.json': { title: 'Tide', formerSlugs: 'ebb' } })
    expect(orders).toMatchObject([{ slug: 'side-a', page: 'side-a', cards: [{ slug: 'tide' }, { slug: 'moon' }] }])
  })

  test.for([
    [[{ title: 'A', cards: ['tide', 'mon'] }], /album\.json:8:9: error: .*"mon".*Did you mean "moon"/],
    [[{ title: 'A', cards: ['tide', 'tide'] }], /"tide" twice/],
    [[{ title: 'A', cards: [] }], /must be a list of slugs/],
    [[{ title: 'A', cards: ['tide'] }, { title: 'a!', cards: ['moon'] }], /has the slug "a" too/],
  ])('%j is an error', ([orders, message]) => expect(read(withOrders(orders))).rejects.toThrow(message))
})

test('a former slug leads to one card', async () => {
  const report = new Report()
  const { cards } = await read({ 'content/cards/tide.json': { title: 'Tide', formerSlugs: ['moon', 'ebb', 'tide'] } }, report)
  expect([cards[1].formerSlugs, report.problems[0].message]).toEqual([['ebb'], expect.stringContaining('"moon" is now the slug of content/cards/moon.json')])
  await expect(read({ 'content/cards/tide.json': { title: 'Tide', formerSlugs: ['old'] }, 'content/cards/moon.json': { title: 'Moon', formerSlugs: ['old'] } }))
    .rejects.toThrow('is also a former slug of')
})

test('import takes lyrics from a text file, an LRC file or a tag', async () => {
  const folder = writeFiles(scratchFolder(), {
    '01 Tide.wav': toneWav(1), 'lyrics/tide.txt': Buffer.from('Café\r\n\r\n[Chorus]\r\nLa \\o/\r\n', 'latin1'),
    '02 Moon.wav': toneWav(1.5), '02 Moon.lrc': '[ti:Moon]\n[00:01.00][00:09.50]Again\n[00:05.00]<00:05.10>In <00:06.00>between',
    '03 Ebb.mp3': bytes(id3({ USLT: bytes('\x03eng\0', Buffer.from('Один\nTwo')) }), encoded('libmp3lame', 'mp3', render(2, toneAt))),
    '04 Bare.wav': toneWav(2.5), 'readme.txt': 'Not lyrics',
  })
  const album = scratchFolder()
  expect((await draftAlbum(folder, album)).problems).toEqual([])
  const notes = ['tide', 'moon', 'ebb', 'bare'].map(slug => JSON.parse(readFileSync(join(album, `content/cards/${slug}.json`), 'utf8')).notes)
  expect(notes).toEqual(['Café\n\n[Chorus]\nLa \\o/', 'Again\nIn between\nAgain', 'Один\nTwo', undefined])
})

test.for([
  ['\na { background: url(gone.png) }', 'band.css:2:5 There is no file "gone.png"'],
  ['a { background: url(../../secret.png) }', 'band.css:1:5 The path "../../secret.png" leaves the album'],
  ['@import "band.css";', 'band.css:1:1 band.css comes to import itself'],
  ['a { color: red', 'band.css:1:1 This is not valid CSS: Unclosed block'],
  ['a { mask: url(#shape); background: url(https://band.example/a.png), url("data:image/png;base64,") }', undefined],
])('the style sheet %j is checked', async ([css, message]) => {
  const { problems } = await checkAlbum(scratchAlbum({ 'content/album.json': { title: 'Sea', css: 'band.css' }, 'band.css': css }))
  const errors = problems.filter(({ level }) => level === 'error').map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`)
  expect(errors).toEqual(message ? [expect.stringContaining(message)] : [])
})

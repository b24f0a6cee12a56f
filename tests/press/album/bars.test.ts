import { describe, expect, it } from 'vitest'
import { spellBeats } from '../../../core/album/bars.ts'
import { cardFileSchemaAt } from '../../../core/album/schema.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { lengthValue } from '../../../core/album/lengths.ts'
import { scratchAlbum, toneWav } from '../../support/album.ts'

const WALTZ = { bpm: 97, beatsPerBar: 3 }
const read = (duration, tempo = WALTZ) => cardFileSchemaAt(tempo).safeParse({ title: 'A', duration }).data?.duration

describe('a length in bars and beats', () => {
  it.each(Object.entries({
    '8 bars': 24, '1 Bar': 3, '1 beat': 1, '2.5 beats': 2.5, '2,5 BEATS': 2.5, '7 bars 2 beats': 23, '7 bars, 2 beats': 23,
    '7 bars and 1 beat': 22, '7bars+2beats': 23, '7.5 bars': 22.5, '1/2 beat': 0.5, '7 1/2 bars': 22.5, '7½ bars': 22.5,
    '½ beat': 0.5, ' 8\u00A0measures ': 24,
  }))('"%s" is %f beats', (text, beats) => expect(read(text)).toBe(beats * 60 / 97))

  it.each(['bars', '2 beats 7 bars', '-1 bar', '0 bars', '1/0 bars', '8 barrels', 'and 2 beats', '8 bars and'])(
    '"%s" is refused', text => expect(read(text)).toBeUndefined())

  it('is spelt so that it reads back', () => {
    for (let beats = 0.25; beats < 40; beats += 0.25) expect(read(lengthValue(beats * 60 / 97, WALTZ))).toBe(beats * 60 / 97)
    expect([0, 1, 3, 23, 2.999].map(beats => spellBeats(beats, WALTZ))).toEqual(['0 beats', '1 beat', '1 bar', '7 bars 2 beats', '1 bar'])
    expect(lengthValue(1.2345678, WALTZ)).toBe(1.234568)
  })

  const checked = (album, card) =>
    checkAlbum(scratchAlbum({ 'content/album.json': album, 'content/cards/tide.json': { title: 'Tide', ...card }, 'assets/audio/tide.wav': toneWav(3) }))

  it('needs a tempo, and a broken album file is not laid at its door', async () => {
    expect((await checked({ title: 'Sea' }, { duration: '1 bar' })).problems).toMatchObject([
      { level: 'error', file: 'content/cards/tide.json', line: 3, message: expect.stringMatching(/tempo.*"1 bar"/) },
    ])
    expect((await checked('{ "title": ', { duration: '1 bar' })).problems.map(({ file }) => file)).toEqual(['content/album.json'])
  })

  it('is seconds in the result of check, and bars in its messages', async () => {
    const album = { title: 'Sea', bpm: 97 }
    expect((await checked(album, { duration: '1 bar' })).cards[0].duration).toBe(240 / 97)
    expect((await checked(album, { duration: '2 bars' })).problems[0].message).toMatch(/is 2 bars .* master is 1 bar 0.85 beats/)
    expect((await checked(album, { pickup: '4 bars' })).problems[0].message).toMatch(/up to 8 seconds/)
  })
})

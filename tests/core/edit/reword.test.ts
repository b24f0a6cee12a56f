import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { reworded } from '../../../core/edit/reword.ts'
import { linesOfNotes } from '../../../core/lyrics/lines.ts'

const SONG = ['The tide goes out', 'Salt on the window', 'Nobody is calling', 'We wait for morning']
const timed = texts => texts.map((text, index) => ({ text, at: index + 1 }))
const timesOf = (lines, words) => reworded(lines, linesOfNotes(words.join('\n'))).map(({ at }) => at ?? '-').join(' ')

test.each([
  ['one more', SONG.toSpliced(2, 0, 'A new thought'), '1 2 - 3 4'],
  ['one fewer', SONG.toSpliced(1, 1), '1 3 4'],
  ['one more at the start and one fewer at the end', ['Count us in', ...SONG.slice(0, 3)], '- 1 2 3'],
  ['a corrected word beside a new line', SONG.toSpliced(1, 1, 'Hush', 'Salt on my windows!'), '1 - 2 3 4'],
  ['a line that is rewritten', SONG.with(1, 'Quite other words'), '1 2 3 4'],
  ['a heading beside a line that is rewritten', SONG.toSpliced(1, 1, '[Chorus]', 'Quite other words'), '1 - 2 3 4'],
  ['a heading in place of a line', SONG.with(1, '[Chorus]'), '1 - 3 4'],
  ['capitals', ['Oh', ...SONG.map(line => line.toUpperCase())], '- 1 2 3 4'],
  ['another song', ['Hum', 'Buzz'], '- -'],
])('new words keep the times of the lines that match: %s', (_, words, times) => {
  expect(timesOf(timed(SONG), words)).toBe(times)
})

test('each singing of a refrain keeps its own time', () => {
  const song = ['La la', 'First verse', 'La la', 'Another one', 'La la']
  expect(timesOf(timed(song), song.toSpliced(2, 1))).toBe('1 2 4 5')
  expect(timesOf(timed(song), [...song, 'La la'])).toBe('1 2 3 4 5 -')
})

test('a line keeps its end, its translation and, if it is the same, the times of its words', () => {
  const lines = [
    { text: 'Go now', at: 1, until: 2, words: [[0, 1], [3, 1.5]] },
    { text: 'Mer\nSea', at: 3 },
    { text: 'Stay here', at: 5, words: [[0, 5], [5, 6]] },
  ]
  expect(reworded(lines, linesOfNotes('Go now\nMer\nSea\n\nOh, stay here'))).toMatchObject([
    lines[0], lines[1], { text: 'Oh, stay here', at: 5, words: undefined, startsVerse: true },
  ])
})

test('the words are always the new ones, and the times are old ones in order', () => {
  const song = fc.array(fc.constantFrom(...SONG, 'La', 'La la', '♪', '[Solo]', '海', ''), { maxLength: 9 })
  fc.assert(fc.property(song, song, (before, now) => {
    const old = timed(before.filter(Boolean))
    const lines = reworded(old, linesOfNotes(now.join('\n')))
    const times = lines.flatMap(({ at }) => at ?? [])
    expect(lines.map(({ text }) => text)).toEqual(now.filter(Boolean))
    expect(times).toEqual(old.map(({ at }) => at).filter(at => times.includes(at)))
  }), { seed: 1 })
})

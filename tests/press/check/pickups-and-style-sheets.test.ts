import { expect, test } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { scratchAlbum } from '../../support/album.ts'
import { RATE, render } from '../../support/signals.ts'

test.for([[0.2, []], [0.6, [expect.stringMatching(/^The (?:pickup overloads|card ends too high)/)]]])('a pickup of level %f is checked against the end of the card before', async ([level, messages]) => {
  const hum = time => Math.sin(2 * Math.PI * 220 * time)
  const { cards, problems } = await checkAlbum(scratchAlbum({
    'content/album.json': { title: 'Sea', bpm: 120 },
    'assets/audio/tide.wav': encodeWav([render(4, time => 0.6 * hum(time))], RATE),
    'content/cards/moon.json': { title: 'Moon', pickup: 0.75 },
    'assets/audio/moon.wav': encodeWav([render(4.75, time => (time < 0.75 ? level : 0.6) * hum(time - 0.75))], RATE),
  }))
  expect([cards.map(({ duration }) => duration), problems.map(({ message }) => message)]).toEqual([[4, 4], messages])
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

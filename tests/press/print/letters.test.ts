// Machines differ in their fonts. These tests need only those of Chromium's package, and two numbers that no font has.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readPixels } from '../../../press/media/art/press.ts'
import { printDeck } from '../../../press/print/print-deck.ts'
import { AlbumError } from '../../../press/system/problems.ts'
import { plainImage, scratchAlbum, scratchFolder, writeFiles } from '../../support/album.ts'

const NONE = '\u{4FFFE}'
const SHORT_NONE = '\uFFFE'
const card = (title, more) => ({ title, audio: 'assets/audio/tide.wav', ...more })

async function print(files) {
  const art = { 'tall.png': await plainImage(1000, 1600), 'square.png': await plainImage(1000, 1000) }
  const album = scratchAlbum({ ...art, ...files })
  const out = join(album, 'deck')
  const error = await printDeck(album, { out, size: 'bridge', paper: 'a4' }).then(() => undefined, error => error)
  return { error, hasWritten: existsSync(out) }
}

test('each letter that would be a box is named, with its place and the fix, and nothing is written', async () => {
  const { error, hasWritten } = await print({
    'content/album.json': {
      title: `Sea ${NONE}`, artist: NONE, copyright: NONE, description: NONE, credits: ['Drums: A', `${NONE}: B`],
    },
    'content/cards/tide.json': { title: `Tide ${NONE}${SHORT_NONE}${NONE}` },
    'content/cards/captioned.json': card(NONE, { front: 'tall.png', caption: true }),
    'content/cards/framed.json': card(NONE, { front: 'square.png' }),
    'content/cards/credited.json': card(`A${NONE}`, { front: 'tall.png', credits: [`Cello: ${NONE}`] }),
  })
  expect([error instanceof AlbumError, hasWritten]).toEqual([true, false])
  const places = [...error.message.matchAll(/(\w+\.json:\d+):\d+: error: No font .*U\+4FFFE/g)].map(([, place]) => place)
  expect(places.sort()).toEqual([
    'album.json:2', 'album.json:3', 'album.json:4', 'album.json:5', 'album.json:8',
    'captioned.json:2', 'credited.json:2', 'credited.json:6', 'framed.json:2', 'tide.json:2',
  ])
  expect(error.message).toMatch(/"\u{4FFFE}" \(U\+4FFFE\) or "\uFFFE" \(U\+FFFE\) in the title "Tide .*Install a font/u)
  expect(error.problems).toContainEqual(expect.objectContaining({ code: 'missing-letters', values: { letters: [NONE, SHORT_NONE] } }))
})

test('letters of a fallback font, marks that show nothing, and words that are not printed are no fault', async () => {
  expect(await print({
    'content/album.json': { title: 'Łódź, Tiếng, Cafe\u0301 □ Ж', description: `${NONE} word`.repeat(300) },
    'content/cards/tide.json': { title: 'T\u200Di\u200Cd\uFE0Fe\u00AD\u2060\u200E\u3164\u{E0100}\u3000<&>' },
    'content/cards/plain.json': card(NONE, { front: 'tall.png', notes: NONE }),
    'content/cards/draft.json': card(NONE, { draft: true }),
  })).toEqual({ error: undefined, hasWritten: true })
})

test('a letter that would be a box in an SVG is an error too, unless its text is hidden', async () => {
  const svg = content => `<svg xmlns="http://www.w3.org/2000/svg" width="5" height="8">${content}</svg>`
  const folder = writeFiles(scratchFolder(), {
    shown: svg('<text y="5">A<tspan>&#x4FFFE;</tspan></text>'),
    hidden: svg(`<text y="5">A<title>${NONE}</title></text><g style="display:none"><text>${NONE}</text></g>`),
  })
  await expect(readPixels(join(folder, 'shown'))).rejects.toThrow(/U\+4FFFE.*Turn the text into outlines/)
  expect((await readPixels(join(folder, 'hidden'))).info.width).toBe(840)
})

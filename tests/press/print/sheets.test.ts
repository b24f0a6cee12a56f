import { join } from 'node:path'
import { times } from 'lodash-es'
import { expect, test } from 'vitest'
import { BLEED, CARD_SIZES } from '../../../core/album/paper.ts'
import { paperFor } from '../../../press/print/box.ts'
import { netOf } from '../../../press/print/box-net.ts'
import { slotsOf } from '../../../press/print/imposition.ts'
import { MM, PAPERS } from '../../../press/print/papers.ts'
import { writeSheets } from '../../../press/print/sheets.ts'
import { plainImage, scratchFolder, writeFiles } from '../../support/album.ts'
import { pagesOf } from '../../support/pdf.ts'

const SHEETS = [
  ['tarot', 'a4', 6], ['poker', 'a4', 9], ['bridge', 'a4', 9], ['jumbo', 'a4', 4],
  ['tarot', 'letter', 5], ['poker', 'letter', 9], ['bridge', 'letter', 10], ['jumbo', 'letter', 3],
]
const INCHES = { a4: [8.27, 11.69], letter: [8.5, 11] }

const near = value => expect.closeTo(value, 2)
const overlap = (a, b) => Math.min(
  Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left),
  Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top),
)

test.for(SHEETS)('%s cards on %s: %i lie apart, a quarter inch from the edge', ([name, paperName, count]) => {
  const paper = PAPERS[paperName]
  const slots = slotsOf(CARD_SIZES[name], paper)
  expect(slots).toHaveLength(count)
  for (const [index, { cut, printed }] of slots.entries()) {
    const margins = [cut.left, cut.top, paper.width - cut.left - cut.width, paper.height - cut.top - cut.height]
    expect(Math.min(...margins)).toBeGreaterThanOrEqual(75)
    expect(overlap(cut, printed)).toBeCloseTo(Math.min(cut.width, cut.height))
    for (const other of slots.slice(index + 1)) expect(overlap(printed, other.printed)).toBeLessThan(1e-6)
  }
})

test.for(SHEETS)('%s cards on %s: each back lies behind its face, the same way up', async ([name, paper, count]) => {
  const size = CARD_SIZES[name]
  const folder = writeFiles(scratchFolder(), { 'side.png': await plainImage(4, 4) })
  const cards = times(count + 2, () => ({ face: join(folder, 'side.png'), back: join(folder, 'side.png') }))
  await writeSheets(join(folder, 'deck.pdf'), cards, { title: 'Sea', size, paper: PAPERS[paper] })
  const pages = pagesOf(join(folder, 'deck.pdf'))
  expect(pages.map(page => page.pictures.length)).toEqual([count, count, 2, 2])
  for (const [faces, backs] of [pages.slice(0, 2), pages.slice(2)]) {
    expect([faces.width, faces.height]).toEqual(INCHES[paper].map(near))
    const turnedOver = ({ x, y, up }) =>
      ({ x: near(faces.width - x), y: near(y), up: [near(-up[0]), near(up[1])], width: near(size.width / 300) })
    expect(backs.pictures).toEqual(faces.pictures.map(turnedOver))
  }
})

test('a card alone on its sheet has all of its bleed', () => {
  const [{ printed }] = slotsOf(CARD_SIZES.bridge, PAPERS.letter, 1)
  expect(printed).toMatchObject(CARD_SIZES.bridge)
})

test('the box is a little larger than its deck, and never too thin to fold', () => {
  const { front, rear, sides, lid } = netOf(CARD_SIZES.poker, 54)
  const clearances = [front.width - 825, front.height - 1125].map(more => Math.round((more + 2 * BLEED) / MM))
  expect(clearances).toEqual([2, 2])
  expect(lid.height / MM).toBeCloseTo(54 * 0.33 + 2, 1)
  expect([rear.width, ...sides.map(side => side.width)]).toEqual([front.width, lid.height, lid.height])
  expect(netOf(CARD_SIZES.poker, 1).lid.height / MM).toBeCloseTo(6, 1)
})

test.for([
  ['poker', 54, 'a4', /^A4$/], ['tarot', 79, 'a4', /^A4$/], ['tarot', 79, 'letter', /^Letter$/],
  ['jumbo', 79, 'a4', /^A3$/], ['jumbo', 79, 'letter', /^Tabloid$/], ['tarot', 500, 'a4', /^\d+ × \d+ mm$/],
])('a box for %s cards, %i of them, gets a page that holds it when the paper is %s', ([size, count, name, page]) => {
  const net = netOf(CARD_SIZES[size], count)
  const paper = paperFor(net, name)
  expect(paper.name).toMatch(page)
  expect(Math.round(Math.min(paper.width - net.width, paper.height - net.height))).toBeGreaterThanOrEqual(150)
})

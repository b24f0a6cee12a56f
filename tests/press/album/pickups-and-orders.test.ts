import { describe, expect, test } from 'vitest'
import { settleLength } from '../../../press/album/length.ts'
import { Report } from '../../../press/system/problems.ts'
import { readAlbum } from '../../../press/album/read/source.ts'
import { scratchAlbum, toneWav } from '../../support/album.ts'

const read = (files, report = new Report()) => readAlbum(scratchAlbum({ 'content/cards/moon.json': { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(1), ...files }), report)
const withOrders = orders => ({ 'content/album.json': { title: 'Sea', orders } })

describe('a pickup', () => {
  test('comes off the front of the master, and is at most 8 s', async () => {
    expect([settleLength({ pickup: 1 }, 5), settleLength({ pickup: 1, duration: 2 }, 5)]).toEqual([{ pickup: 1, duration: 4, tail: 0 }, { pickup: 1, duration: 2, tail: 2 }])
    expect(() => settleLength({ pickup: 5 }, 5)).toThrow('must follow the pickup')
    await expect(read({ 'content/cards/tide.json': { title: 'Tide', pickup: '0:09' } })).rejects.toThrow(/tide\.json:3:3: error: "pickup" must be a length of up to 8/)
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

import * as fc from 'fast-check'
import { countBy, range, sum } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { cardAt, Dealer } from '../../../core/order/dealer.ts'
import { areAlike } from '../../../core/order/groups.ts'
import { tagRulesOf } from '../../../core/order/tags.ts'
import { seededRandom } from '../../support/signals.ts'

const deckOf = (size, keysOf) => range(size).map(id => ({ slug: `${id}`, ...keysOf(id) }))
const withRefrains = (size, count) => deckOf(size, id => id < count && { apart: ['refrain'] })
const ordersOf = cards => cards.length ? cards.flatMap((card, index) => ordersOf(cards.toSpliced(index, 1)).map(rest => [card, ...rest])) : [[]]
const meetingsIn = cards => cards.filter((card, index) => areAlike(cards[index - 1], card)).length

function play(deck, deals, seed) {
  const dealer = new Dealer(deck, seededRandom(seed))
  const places = [dealer.shuffle()]
  while (places.length < deals * deck.length) places.push(dealer.after(places.at(-1)))
  return places.map(cardAt)
}

/** How many others lie between each card of a tag and the next */
function gapsOf(tag, cards) {
  const places = range(cards.length).filter(place => cards[place].apart?.includes(tag))
  return places.slice(1).map((place, index) => place - places[index] - 1)
}

describe('apart', () => {
  test('three refrains among twelve have two others between them, also across the turn, and not always three', () => {
    const gaps = gapsOf('refrain', play(withRefrains(12, 3), 500, 1))
    expect(Math.min(...gaps)).toBe(2)
    expect(new Set(gaps).size).toBeGreaterThan(3)
  })

  test('a tag of up to half of any deck is kept, deal after deal', () => {
    fc.assert(fc.property(fc.integer({ min: 4, max: 60 }), fc.nat(), fc.nat(), (size, share, seed) => {
      const deck = withRefrains(size, 2 + share % (Math.floor(size / 2) - 1))
      const cards = play(deck, 5, seed)
      expect(Math.min(...gapsOf('refrain', cards))).toBeGreaterThanOrEqual(tagRulesOf(deck)[0].distance - 1)
      expect(Object.values(countBy(cards, 'slug'))).toEqual(Array(size).fill(5))
    }), { seed: 20, numRuns: 150 })
  })

  test.for([[52, 20], [1000, 2]])('several tags and four groups all hold in a deck of %i', ([size, deals]) => {
    const every = { refrain: 13, slow: 7, rare: 26 }
    const deck = deckOf(size, id => ({ group: `${id % 4}`, apart: Object.keys(every).filter(tag => id % every[tag] === 0) }))
    const cards = play(deck, deals, size)
    expect(meetingsIn(cards)).toBe(0)
    for (const { tag, distance } of tagRulesOf(deck)) expect(Math.min(...gapsOf(tag, cards)), tag).toBe(distance - 1)
  })

  test('holds when the listener shuffles in mid-deal', () => {
    const dealer = new Dealer(withRefrains(12, 3), seededRandom(2))
    const places = [dealer.shuffle()]
    for (const count of range(3000)) {
      const last = places.at(-1)
      places.push(count % 7 ? dealer.after(last) : dealer.shuffle([cardAt(last)], last))
    }
    expect(Math.min(...gapsOf('refrain', places.map(cardAt)))).toBe(2)
  })

  test('where rules clash, no order of a small deck bends them less', () => {
    const card = fc.record({ group: fc.constantFrom('a', 'b', undefined, undefined), apart: fc.subarray(['x', 'y', 'z']) })
    let bent = 0
    fc.assert(fc.property(fc.array(card, { minLength: 3, maxLength: 6 }), fc.nat(), (keys, seed) => {
      const deck = deckOf(keys.length, id => keys[id])
      const rules = tagRulesOf(deck)
      const costOf = order => 1000 * meetingsIn(order) + sum(rules.flatMap(({ cards, distance }) => order.flatMap((a, from) =>
        order.map((b, to) => to > from && cards.has(a) && cards.has(b) ? Math.max(0, distance - to + from) ** 2 : 0))))
      const cost = costOf(play(deck, 1, seed))
      expect(cost).toBe(Math.min(...ordersOf(deck).map(costOf)))
      bent += Math.sign(cost)
    }), { seed: 21, numRuns: 80 })
    expect(bent).toBeGreaterThan(30)
  })

  test('it is still a shuffle: each card opens each place about as often, and orders do not repeat', () => {
    const dealer = new Dealer(withRefrains(12, 3), seededRandom(3))
    const deals = range(6000).map(() => dealer.shuffle().deal.cards.map(({ slug }) => slug))
    const counts = Object.values(countBy(deals.flatMap(slugs => slugs.map((slug, place) => `${slug} at ${place}`))))
    const chiSquared = sum(counts.map(count => (count - 500) ** 2 / 500))
    expect(counts).toHaveLength(144)
    // With 121 degrees of freedom, a fair shuffle passes this 999 times in 1,000.
    expect(chiSquared).toBeLessThan(191)
    expect(new Set(deals.map(String)).size).toBeGreaterThan(5990)
  })

  test('an order that someone has chosen stays, and only the rest is spread', () => {
    const deck = withRefrains(16, 4)
    const dealer = new Dealer(deck, seededRandom(4))
    expect(dealer.arrange(deck).deal.cards).toEqual(deck)
    for (const { cards } of range(50).map(() => dealer.arrange(deck.slice(0, 2)).deal)) {
      expect(cards.slice(0, 2)).toEqual(deck.slice(0, 2))
      expect(Math.min(...gapsOf('refrain', cards.slice(1)))).toBeGreaterThanOrEqual(2)
    }
  })
})

describe('openers', () => {
  const deck = deckOf(12, id => ({ isOpener: id === 2 || id === 7, apart: id < 3 ? ['refrain'] : [], group: `${id % 3}` }))

  test('a fresh shuffle starts with each about as often, and keeps the tags', () => {
    const deals = range(1000).map(seed => play(deck, 1, seed))
    const firsts = countBy(deals, ([first]) => first.slug)
    expect(Object.keys(firsts)).toEqual(['2', '7'])
    expect(Math.min(firsts[2], firsts[7])).toBeGreaterThan(400)
    expect(Math.min(...deals.flatMap(cards => gapsOf('refrain', cards)))).toBe(2)
  })

  test('a deal that follows on may start with any card', () => {
    expect(new Set(play(deck, 300, 5).filter((_, place) => place % 12 === 0)).size).toBe(12)
  })

  test('where every opener has a tag that was just heard, the search ends as soon as the rest is spread', () => {
    const aces = deckOf(52, id => id < 4 && { isOpener: true, apart: ['ace'] })
    const random = seededRandom(7)
    let draws = 0
    const dealer = new Dealer(aces, () => (draws++, random()))
    const first = dealer.shuffle()
    for (const _ of range(20)) {
      draws = 0
      const { cards } = dealer.shuffle([cardAt(first)], first).deal
      expect(cards[0].isOpener).toBe(true)
      expect(Math.min(...gapsOf('ace', cards))).toBeGreaterThanOrEqual(9)
      // A search that uses up its swaps draws over 80,000 numbers.
      expect(draws).toBeLessThan(20_000)
    }
  })

  test('the only opener does not follow itself', () => {
    const dealer = new Dealer(deckOf(6, id => ({ isOpener: !id })), seededRandom(6))
    const first = dealer.shuffle()
    expect(cardAt(first).slug).toBe('0')
    for (const _ of range(30)) expect(cardAt(dealer.shuffle([cardAt(first)], first)).slug).not.toBe('0')
  })
})

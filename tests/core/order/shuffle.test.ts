import { countBy, range } from 'lodash-es'
import { describe, expect, test, vi } from 'vitest'
import { cardAt, Dealer } from '../../../core/order/dealer.ts'
import { randomBelow, shuffle } from '../../../core/order/shuffle.ts'
import { seededRandom } from '../../support/signals.ts'

/** Pearson's statistic, in standard deviations from what a fair source gives. */
function unfairness(outcomes, possible, freedom = possible - 1) {
  const counts = Object.values(countBy(outcomes))
  const expected = outcomes.length / possible
  const chiSquared = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, (possible - counts.length) * expected)
  return (chiSquared - freedom) / Math.sqrt(2 * freedom)
}

describe('shuffle', () => {
  test('gives each order of five cards equally often', () => {
    const random = seededRandom(1)
    expect(unfairness(range(60_000).map(() => shuffle(range(5), random).join()), 120)).toBeLessThan(3)
  })

  test('puts each of 52 cards in each place equally often', () => {
    const random = seededRandom(2)
    const placings = range(5000).flatMap(() => shuffle(range(52), random).map((card, place) => card * 52 + place))
    expect(unfairness(placings, 52 * 52, 51 * 52)).toBeLessThan(3)
  })

  test('the statistic rejects the usual wrong shuffle', () => {
    const random = seededRandom(3)
    const swapEachWithAny = () => range(5).reduce((cards, place) => {
      const other = randomBelow(5, random);
      [cards[place], cards[other]] = [cards[other], cards[place]]
      return cards
    }, range(5))
    expect(unfairness(range(60_000).map(() => swapEachWithAny().join()), 120)).toBeGreaterThan(10)
  })

  test('is fair among the orders that an avoided card does not open', () => {
    const random = seededRandom(4)
    const orders = range(18_000).map(() => shuffle(range(4), random, new Map([[0, 1]])))
    expect(orders.some(([first]) => first === 0)).toBe(false)
    expect(unfairness(orders.map(String), 18)).toBeLessThan(3)
  })

  test('draws again rather than favour low numbers', () => {
    const draws = [2 ** 32 - 1, 7]
    expect(randomBelow(3, () => draws.shift())).toBe(1)
  })
})

describe('Dealer', () => {
  test.for([1, 2, 3, 52])('deals %i cards round after round, none twice running', (size) => {
    const dealer = new Dealer(range(size), seededRandom(size))
    const places = [dealer.shuffle()]
    while (places.length < size * 200) places.push(dealer.after(places.at(-1)))
    const cards = places.map(cardAt)
    for (let start = 0; start < cards.length; start += size) expect(new Set(cards.slice(start, start + size)).size).toBe(size)
    expect(cards.some((card, index) => card === cards[index - 1])).toBe(size === 1)
  })

  test.for([[9, 1], [52, 1], [52, 4], [1000, 1]])('holds a card of %i in %i groups back for a third of the deck, and no longer', ([size, groups]) => {
    const dealer = new Dealer(range(size).map(id => ({ slug: `${id}`, group: groups > 1 ? `${id % groups}` : undefined })), seededRandom(size))
    const lastAt = new Map()
    const gaps = []
    for (let [place, count] = [dealer.shuffle(), 0]; count < 10_000; count++) {
      if (lastAt.has(cardAt(place))) gaps.push(count - lastAt.get(cardAt(place)) - 1)
      lastAt.set(cardAt(place), count)
      // Now and then the listener shuffles in mid-deal.
      place = count % (2 * size + 7) < 3 ? dealer.shuffle([cardAt(place)], place) : dealer.after(place)
    }
    expect(Math.min(...gaps)).toBe(Math.ceil(size / 3))
  })

  test('deals each order that has no early repeat equally often', () => {
    const dealer = new Dealer(range(6), seededRandom(7))
    const orders = range(19_200).map(() => dealer.after({ ...dealer.arrange(range(6)), index: 5 }).deal.cards.join())
    // The last card may lie in 4 places, and the one before it in 4 of those left.
    expect(new Set(orders).size).toBe(4 * 4 * 24)
    expect(unfairness(orders, 384)).toBeLessThan(3)
  })

  test('follows a few chosen cards with a shuffle of the rest', () => {
    const dealer = new Dealer(range(20), seededRandom(8))
    const [a, b] = [1, 2].map(() => dealer.arrange([7, 3]).deal.cards)
    expect([a.slice(0, 2), a.toSorted((x, y) => x - y)]).toEqual([[7, 3], range(20)])
    expect(a).not.toEqual(b)
  })

  test('gives the same following deal each time it is asked', () => {
    const dealer = new Dealer(range(52))
    const last = { ...dealer.shuffle(), index: 51 }
    expect(dealer.after(last).deal).toBe(dealer.after(last).deal)
  })

  test('draws from the cryptographic source', () => {
    const source = vi.spyOn(crypto, 'getRandomValues')
    new Dealer(range(1000)).shuffle()
    expect(source.mock.calls.flatMap(([numbers]) => [...numbers]).length).toBeGreaterThanOrEqual(750)
  })
})

import * as fc from 'fast-check'
import { countBy, range } from 'lodash-es'
import { expect, test } from 'vitest'
import { cardAt, Dealer } from '../../../core/order/dealer.ts'
import { areAlike, shuffleApart } from '../../../core/order/groups.ts'
import { shuffle } from '../../../core/order/shuffle.ts'
import { seededRandom } from '../../support/signals.ts'

const deckOf = groups => groups.map((group, id) => ({ id, group }))
const meetingsIn = cards => cards.filter((card, index) => areAlike(cards[index - 1], card)).length
const ordersOf = cards => cards.length ? cards.flatMap((card, index) => ordersOf(cards.toSpliced(index, 1)).map(rest => [card, ...rest])) : [[]]
const groups = fc.constantFrom('a', 'a', 'a', 'b', 'b', 'c', undefined)

test('no order of a small deck has fewer meetings than the one dealt, counting the card before', async () => {
  await fc.assert(fc.property(fc.array(groups, { minLength: 2, maxLength: 6 }), fc.nat(), (names, seed) => {
    const deck = deckOf(names)
    const last = deck[seed % deck.length]
    const order = shuffleApart(deck, seededRandom(seed), { last, earliest: new Map([[last, 1]]) })
    expect(new Set(order).size).toBe(deck.length)
    expect(order[0]).not.toBe(last)
    const fewest = Math.min(...ordersOf(deck).filter(([first]) => first !== last).map(other => meetingsIn([last, ...other])))
    expect(meetingsIn([last, ...order])).toBe(fewest)
  }), { seed: 13, numRuns: 400 })
})

test('groups of up to half the deck never meet, through any number of reshuffles', async () => {
  const decks = fc.array(groups, { minLength: 2, maxLength: 60, size: 'max' })
  await fc.assert(fc.property(decks, fc.nat(), (names, seed) => {
    fc.pre(Object.values(countBy(names.filter(Boolean))).every(size => 2 * size <= names.length))
    const dealer = new Dealer(deckOf(names), seededRandom(seed))
    const places = [dealer.shuffle()]
    while (places.length < names.length * 6) places.push(dealer.after(places.at(-1)))
    expect(meetingsIn(places.map(cardAt))).toBe(0)
  }), { seed: 14, numRuns: 150 })
})

test('with no groups, or none of two cards, it is the uniform shuffle itself', () => {
  for (const deck of [deckOf(Array(52).fill(undefined)), deckOf(range(52).map(String))]) {
    expect(shuffleApart(deck, seededRandom(5))).toEqual(shuffle(deck, seededRandom(5)))
  }
})

test('a large group is as likely in the first half of a deal as in the second', () => {
  const deck = deckOf(range(52).map(id => id < 20 ? 'large' : undefined))
  const random = seededRandom(6)
  const early = range(400).flatMap(() => shuffleApart(deck, random).slice(0, 26)).filter(({ group }) => group).length
  expect(early / (400 * 20)).toBeCloseTo(0.5, 1)
})

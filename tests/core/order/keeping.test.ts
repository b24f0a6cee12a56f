import { readdirSync, readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { openBookmark, saveBookmark } from '../../../core/order/bookmark.ts'
import { decodeOrder, encodeOrder } from '../../../core/order/code.ts'
import { codeIn, fragmentOf } from '../../../core/order/link.ts'
import { countOrders, rankOf } from '../../../core/order/rank.ts'
import { shuffle } from '../../../core/order/shuffle.ts'
import { seededRandom } from '../../support/signals.ts'

const deckOf = slugs => slugs.map(slug => ({ slug, duration: 32 }))
const slugsOf = cards => cards.map(({ slug }) => slug)
const numbered = count => deckOf(range(count).map(number => `card-${number}`))
const decks = (minLength, maxLength) =>
  fc.uniqueArray(fc.string({ unit: 'grapheme', minLength: 1, maxLength: 30 }), { minLength, maxLength, size: 'max', selector: slug => slug.normalize() }).map(deckOf)

describe('a link', () => {
  test('and a saved place outlive a change of a slug\'s letter case', () => {
    const before = deckOf(['moon', 'LowTide', 'fog'])
    const after = deckOf(['FOG', 'lowtide', 'Moon'])
    expect(slugsOf(decodeOrder(encodeOrder(before), after))).toEqual(['Moon', 'lowtide', 'FOG'])
    // This code marks "Low-Tide", "MOON" and "Fog" as they are written, as earlier releases did.
    expect(slugsOf(decodeOrder('101ahtYg4abQDZQisF', deckOf(['fog', 'moon', 'low-tide'])))).toEqual(['low-tide', 'moon', 'fog'])
    const place = { version: 1, order: encodeOrder(before), card: 'LowTide', time: 5 }
    expect(openBookmark(place, after)).toMatchObject({ index: 1, time: 5 })
  })

  test('gives back any order of any 52 cards, in 250 characters that need no escaping', async () => {
    await fc.assert(fc.property(decks(52, 52), fc.nat(), (deck, seed) => {
      const order = shuffle(deck, seededRandom(seed))
      expect(fragmentOf(order)).toMatch(/^#[\dA-Za-z=]{1,249}$/)
      expect(decodeOrder(codeIn(fragmentOf(order)), deck)).toEqual(order)
    }), { seed: 1, numRuns: 60 })
  })

  test('keeps the surviving cards in order after the album changes, with the new ones after them', async () => {
    await fc.assert(fc.property(decks(4, 70), fc.nat(), (cards, seed) => {
      const random = seededRandom(seed)
      const [kept, ...others] = cards
      const added = others.filter(() => random() % 4 === 0)
      const order = shuffle(cards.filter(card => !added.includes(card)), random)
      const survivors = order.filter(card => card === kept || random() % 3)
      const deck = shuffle([...survivors, ...added], random)
      expect(decodeOrder(encodeOrder(order), deck)).toEqual([...survivors, ...deck.filter(card => added.includes(card))])
    }), { seed: 2, numRuns: 100 })
  })

  test('with any character changed, dropped or added, or cut short, is refused', async () => {
    const deck = numbered(52)
    const code = encodeOrder(deck)
    const letters = fc.constantFrom('', 'a', 'Z', '7', '%', 'aaaaa')
    await fc.assert(fc.property(fc.nat(code.length - 1), letters, fc.constantFrom(0, 1, 4, Infinity), (at, put, taken) => {
      const damaged = code.slice(0, at) + put + code.slice(at + taken)
      fc.pre(damaged !== code)
      expect(decodeOrder(damaged, deck)).toBeUndefined()
    }), { seed: 3, numRuns: 1000 })
  })

  test('of 1,000 cards opens, also where the first salt gives two cards one mark', () => {
    const salts = range(80).map((album) => {
      const deck = deckOf(range(1000).map(number => `${album}-${number}`))
      const code = encodeOrder(deck.toReversed())
      if (code[1] !== '0') expect(decodeOrder(code, deck)).toEqual(deck.toReversed())
      return code[1]
    })
    expect(salts).toContain('1')
  })

  test('of another album is refused, and one that ends a sentence is not', () => {
    expect(decodeOrder(encodeOrder(deckOf(['x', 'y'])), numbered(3))).toBeUndefined()
    expect(decodeOrder(codeIn(`${fragmentOf(numbered(3))}).`), numbered(3))).toHaveLength(3)
  })
})

describe('the rank of an order', () => {
  test('counts as a dictionary does', () => {
    expect(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'].map(order => rankOf([...order], [...'abc']))).toEqual([1n, 2n, 3n, 4n, 5n, 6n])
  })

  test('is exact for 52 cards', () => {
    expect(rankOf(range(52).reverse(), range(52))).toBe(countOrders(52))
    expect(countOrders(52)).toBe(80658175170943878571660636856403766975289505440883277824000000000000n)
  })
})

describe('a saved place', () => {
  const deck = numbered(5)
  const saved = saveBookmark({ cards: deck.toReversed(), index: 2, time: 12.34, heard: [deck[3]] })

  test('keeps what was really heard. One of an earlier release counts all that came before', () => {
    expect(openBookmark(saved, deck).heard).toEqual([deck[3]])
    expect(openBookmark({ ...saved, heard: undefined }, deck).heard).toEqual([deck[4], deck[3]])
  })

  test('moves on to the next card if its own is gone, and to the start of a card that has become shorter', () => {
    const { cards, index, time } = openBookmark(saved, deck.toSpliced(2, 1))
    expect([cards[index].slug, time]).toEqual(['card-1', 0])
    expect(openBookmark(saved, deck.map(card => ({ ...card, duration: 8 })))).toMatchObject({ index: 2, time: 0 })
  })

  test('with any field damaged, gives nothing or a real place', async () => {
    await fc.assert(fc.property(fc.constantFrom(...Object.keys(saved)), fc.jsonValue(), (key, value) => {
      const { cards = deck, index = 0, time = 0 } = openBookmark({ ...saved, [key]: value }, deck) ?? {}
      expect(time >= 0 && time < cards[index].duration).toBe(true)
    }), { seed: 4, numRuns: 300 })
    expect(openBookmark({ ...saved, version: 3 }, deck)).toBeUndefined()
  })
})

describe.for(readdirSync('tests/fixtures').filter(name => name.startsWith('order-')))('what a listener kept in %s', (name) => {
  const { deck, order, link, place } = JSON.parse(readFileSync(`tests/fixtures/${name}`, 'utf8'))

  test('still opens', () => {
    expect(slugsOf(decodeOrder(codeIn(link), deckOf(deck)))).toEqual(order)
    const { cards, index, time } = openBookmark(place, deckOf(deck))
    expect([slugsOf(cards), cards[index].slug, time]).toEqual([order, place.card, place.time])
  })
})

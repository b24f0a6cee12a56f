import { range } from 'lodash-es'
import type { Card } from '../../core/album/pressed.ts'
import { Dealer, type Place } from '../../core/order/dealer.ts'
import { atMost, median, medianOf, type Reading, repeat, type Row } from '../rig/figures.ts'

const DEALS = 20_000
const TIMED_DEALS = 9
const WORST = 'worst, ms'

const deckOf = (size: number, keysOf: (id: number) => Partial<Card>): Card[] =>
  range(size).map(id => ({ slug: String(id), ...keysOf(id) }) as Card)

const tagsBy = (id: number, every: number[]): string[] => every.filter(step => id % step === 0).map(String)

/** How often a tagged card lies at its rarest and at its commonest place, where 1 is its fair share */
function evennessOf(deck: Card[], deal: (dealer: Dealer, last: Place) => Place): [number, number] {
  const dealer = new Dealer(deck)
  const counts = deck.map(() => 0)
  let place = dealer.shuffle()
  for (const _ of range(DEALS)) {
    place = deal(dealer, { ...place, index: deck.length - 1 })
    for (const [index, card] of place.deal.cards.entries()) counts[index]! += Number(!!card.apart?.length)
  }
  const fair = DEALS * deck.filter(card => card.apart?.length).length / deck.length
  return [Math.min(...counts) / fair, Math.max(...counts) / fair]
}

function measureEvenness(deck: Card[]): Reading {
  const fresh = evennessOf(deck, dealer => dealer.shuffle())
  const following = evennessOf(deck, (dealer, last) => dealer.after(last))
  return {
    'fresh, least': fresh[0],
    'fresh, most': fresh[1],
    'following, least': following[0],
    'following, most': following[1],
  }
}

function measureTime(deck: Card[]): Reading {
  const times = range(TIMED_DEALS).map(() => {
    const started = performance.now()
    new Dealer(deck).shuffle()
    return performance.now() - started
  })
  return { 'median, ms': median(times), [WORST]: Math.max(...times) }
}

const LARGE_DECKS = {
  'no rules': deckOf(1000, () => ({})),
  'three tags': deckOf(1000, id => ({ apart: tagsBy(id, [7, 13, 100]) })),
  'three tags and four groups': deckOf(1000, id => ({ apart: tagsBy(id, [7, 13, 100]), group: String(id % 4) })),
  'a tag on 600 cards, which cannot be kept': deckOf(1000, id => ({ apart: id < 600 ? ['slow'] : [] })),
  'four tags that clash, on every card': deckOf(1000, id => ({ apart: tagsBy(id, [1, 2, 3, 50]) })),
}

export const dealing: Row = async (_, runs) => {
  const contenders = Object.entries(LARGE_DECKS).map(([name, deck]) => [name, async () => measureTime(deck)])
  const readings = await repeat(runs, Object.fromEntries(contenders))
  const targets = Object.entries(readings).map(([name, runs]) =>
    atMost(100, `milliseconds to deal 1,000 cards with ${name}`, medianOf(runs, WORST)))
  return { readings, targets }
}

export const evenness: Row = async (_, runs) => ({
  readings: await repeat(runs, {
    '3 of 12': async () => measureEvenness(deckOf(12, id => ({ apart: tagsBy(id, [4]) }))),
    '4 of 52': async () => measureEvenness(deckOf(52, id => ({ apart: tagsBy(id, [13]) }))),
  }),
  targets: [],
})

import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { mapValues, range } from 'lodash-es'
import { describe, expect, test, vi } from 'vitest'
import { openBookmark, saveBookmark, startOf } from '../../../core/order/bookmark.ts'
import { fragmentOf, placeIn } from '../../../core/order/link.ts'
import { Shelf } from '../../../core/order/shelf.ts'
import { shuffle } from '../../../core/order/shuffle.ts'
import { seededRandom } from '../../support/signals.ts'
import { NAMED, openTab, PLACE_KEY, slugsOf, storeOf } from '../../support/visits.ts'

const fixture = name => JSON.parse(readFileSync(`tests/fixtures/${name}`, 'utf8'))
const deckOf = slugs => slugs.map(slug => ({ slug, duration: 32 }))
const placeOf = ({ player }) => {
  const { cards, index, time } = player.bookmark()
  return { order: slugsOf(cards), index, time: Math.round(time) }
}

async function inTurn(tab, ...commands) {
  for (const command of commands) {
    command(tab.player)
    await tab.wait(0.3)
  }
}
const play = player => player.play()
const reshuffle = player => player.shuffle()
const drag = player => player.reorder(player.bookmark().cards.toSpliced(2, 1))

/** It is paused 10 s into its second card. */
async function tabWithPlace(store, options) {
  const tab = await openTab(store, options)
  await inTurn(tab, play, player => player.next(), player => player.pause(), player => player.seek(10))
  return tab
}

function walk(tab, presses) {
  return range(presses).map(() => {
    tab.guide.goToLastOrder()
    return tab.order()
  })
}

describe('what was stored', () => {
  test('as a saved place of version 1 opens whole, and stays until its order is stored anew', () => {
    const { deck, order, place } = fixture('order-v1.json')
    const store = storeOf({ [PLACE_KEY]: JSON.stringify(place) })
    const shelf = new Shelf(PLACE_KEY, store)
    shelf.put(saveBookmark(startOf(deckOf(deck))))
    const opened = openBookmark(shelf.list()[1], deckOf(deck))
    expect([slugsOf(opened.cards), opened.cards[opened.index].slug, opened.time]).toEqual([order, place.card, place.time])
    shelf.put(saveBookmark(opened), undefined, shelf.list()[1])
    expect([shelf.list().length, PLACE_KEY in store.items]).toEqual([2, false])
  })

  test('as orders of version 2 opens whole, and so does a link with a place', () => {
    const { deck, storage, orders } = fixture('orders-v2.json')
    const kept = new Shelf(PLACE_KEY, storeOf(mapValues(storage, value => JSON.stringify(value)))).list()
    const spell = ({ cards, index, time, heard }) => ({ order: slugsOf(cards), card: cards[index].slug, time, heard: slugsOf(heard) })
    expect(orders).toMatchObject(kept.map(order => spell(openBookmark(order, deckOf(deck)))))
    expect(kept.map(({ passing }) => passing)).toEqual(['party', undefined, undefined])
    for (const { link, order, card, time } of orders) expect(spell(placeIn(link, deckOf(deck)))).toMatchObject({ order, card, time })
  })

  test('for another album on the host is left alone', () => {
    const store = storeOf()
    new Shelf(`${PLACE_KEY}live/`, store).put(saveBookmark(startOf(deckOf(['a', 'b']))))
    expect(new Shelf(PLACE_KEY, store).list()).toEqual([])
  })

  test('and then damaged in one order costs no other', async () => {
    const store = storeOf()
    const tab = await tabWithPlace(store)
    const own = placeOf(tab)
    const [good] = Object.values(store.items)
    await inTurn(tab, play, player => player.pause(), reshuffle, play)
    tab.close()
    const newest = store.keys().at(-1)
    const fields = Object.keys(JSON.parse(good))
    await fc.assert(fc.asyncProperty(fc.constantFrom(...fields), fc.jsonValue(), async (field, value) => {
      const damaged = JSON.stringify({ ...JSON.parse(store.items[newest]), [field]: value })
      const next = await openTab(storeOf({ ...store.items, [newest]: damaged, [`${PLACE_KEY}#odd`]: JSON.stringify(value) }), { seed: 2 })
      expect(next.notices.resume).toBeDefined()
      expect(walk(next, 2)).toContainEqual(own.order)
      next.close()
    }), { seed: 6, numRuns: 40 })
  })
})

describe('Last order', () => {
  test('goes back through 20 orders, newest first, and comes round to the one that was on the table', async () => {
    const tab = await openTab(storeOf())
    const heard = []
    await inTurn(tab, play, ...range(24).map(() => (player) => {
      heard.unshift(tab.order())
      player.shuffle()
    }))
    const onTable = tab.order()
    expect(walk(tab, 22)).toEqual([...heard.slice(0, 20), onTable, heard[0]])
  })

  test('reaches the oldest though it plays, on the way, orders that were never played before', async () => {
    const tab = await openTab(storeOf())
    const oldest = tab.order()
    await inTurn(tab, play, ...range(19).map(() => reshuffle), player => player.pause(), reshuffle, reshuffle, reshuffle, play)
    expect(walk(tab, 22).at(-1)).toEqual(oldest)
  })

  test('takes back a Shuffle of an order that was never played, and no number of those pushes out one that was', async () => {
    const store = storeOf()
    const own = placeOf(await tabWithPlace(store))
    const tab = await openTab(store, { seed: 2 })
    const seen = tab.order()
    await inTurn(tab, reshuffle)
    expect(walk(tab, 1)).toEqual([seen])
    await inTurn(tab, ...range(30).map(() => reshuffle))
    const next = await openTab(store, { seed: 3 })
    next.take('resume')
    expect(placeOf(next)).toEqual(own)
  })

  test('keeps a link\'s order that was never played', async () => {
    const store = storeOf()
    const first = await tabWithPlace(store)
    const tab = await openTab(store, { fragment: fragmentOf(first.album.cards) })
    expect(walk(tab, 2)).toEqual([first.order(), slugsOf(first.album.cards)])
  })

  test('still has a party\'s order after any number of shuffles that were never played', async () => {
    const tab = await openTab(storeOf())
    tab.join(`${fragmentOf(tab.album.cards)}&at=1800000000`, tab.album.cards)
    await inTurn(tab, play, player => player.pause(), ...range(25).map(() => reshuffle))
    expect(walk(tab, 22)).toContainEqual(slugsOf(tab.album.cards))
  })

  test('takes back any number of drags at once, and a deal by hand by itself', async () => {
    const tab = await tabWithPlace(storeOf())
    const dealt = tab.order()
    await inTurn(tab, ...range(30).map(() => drag))
    const dragged = tab.order()
    await inTurn(tab, player => player.reorder(player.bookmark().cards.toReversed()))
    const byHand = tab.order()
    expect(walk(tab, 3)).toEqual([dragged, dealt, byHand])
  })

  test('pressed again before the sound has come, keeps the place in each order that it passes', async () => {
    const tab = await tabWithPlace(storeOf())
    const own = placeOf(tab)
    await inTurn(tab, reshuffle, play)
    walk(tab, 3)
    await tab.wait(0.3)
    expect(placeOf(tab)).toEqual(own)
  })

  test('leads to the start of an order that has run out', async () => {
    const tab = await tabWithPlace(storeOf())
    const order = tab.order()
    await inTurn(tab, player => player.seek(31.9, { ...player.snapshot.front, index: 8 }), play, player => player.pause())
    expect(tab.order()).not.toEqual(order)
    walk(tab, 1)
    expect(placeOf(tab)).toEqual({ order, index: 0, time: 0 })
  })

  test('in a tab that lay idle keeps the place that another has reached since', async () => {
    const store = storeOf()
    const idle = await tabWithPlace(store)
    const other = await openTab(store, { seed: 2 })
    other.take('resume')
    await inTurn(other, player => player.next(), player => player.pause())
    await inTurn(idle, reshuffle)
    walk(idle, 1)
    expect(placeOf(idle)).toEqual(placeOf(other))
  })

  test('follows a release that renames one card, removes another and adds a third, and keeps the order once', async () => {
    const store = storeOf()
    const first = await tabWithPlace(store)
    const [gone, renamed, ...rest] = first.player.bookmark().cards
    const tab = await openTab(store, { seed: 2 })
    const like = (card, changes) => Object.defineProperty({ ...card, ...changes }, 'index', { value: card.index })
    const cards = [like(gone, { slug: 'new' }), like(renamed, { slug: 'renamed', formerSlugs: [renamed.slug] }), ...rest]
    tab.player.changeAlbum({ ...tab.album, cards })
    walk(tab, 1)
    await tab.wait(0.1)
    expect(placeOf(tab)).toEqual({ order: ['renamed', ...slugsOf(rest), 'new'], index: 0, time: 10 })
    expect([store.keys().length, tab.guide.hasLastOrder()]).toEqual([1, false])
  })
})

describe('a store', () => {
  const thousand = deckOf(range(1000).map(number => `card-${number}`))
  const random = seededRandom(1)
  const places = range(23).map(() => shuffle(thousand, random)).map(cards => saveBookmark({ cards, index: 999, time: 1, heard: cards }))
  const codesIn = shelf => shelf.list().map(({ order }) => order)
  const newest = count => places.slice(-count).map(({ order }) => order).reverse()
  const filled = (store) => {
    const shelf = new Shelf(PLACE_KEY, store)
    for (const place of places) shelf.put(place)
    return shelf
  }

  test('holds 21 orders of 1,000 cards in under 200,000 characters', () => {
    const store = storeOf({}, 200_000)
    filled(store)
    expect(codesIn(new Shelf(PLACE_KEY, store))).toEqual(newest(21))
  })

  test('that is full keeps the newest, and the visit keeps them all', () => {
    const store = storeOf({}, 30_000)
    expect(codesIn(filled(store))).toEqual(newest(21))
    expect(codesIn(new Shelf(PLACE_KEY, store))).toEqual(newest(3))
  })

  test('that takes nothing more loses nothing that it has', () => {
    const store = storeOf()
    for (const place of places.slice(0, 5)) new Shelf(PLACE_KEY, store).put(place)
    const before = { ...store.items }
    vi.spyOn(store, 'remember').mockReturnValue(false)
    expect(codesIn(filled(store))).toEqual(newest(23))
    expect(store.items).toEqual(before)
  })

  test('is not needed for Last order within a visit, as in an embed', async () => {
    const tab = await tabWithPlace(undefined)
    const own = placeOf(tab)
    await inTurn(tab, reshuffle)
    walk(tab, 1)
    expect(placeOf(tab)).toEqual(own)
  })
})

describe('an offer', () => {
  test('of Resume outlasts a Play that starts its own order over', async () => {
    const store = storeOf()
    const first = await tabWithPlace(store)
    const tab = await openTab(store, { fragment: fragmentOf(first.player.bookmark().cards) })
    await inTurn(tab, play)
    tab.take('resume')
    expect(placeOf(tab)).toEqual(placeOf(first))
  })

  test('of Resume is made after a Shuffle on the bare player, whose order is kept and shown in the address', async () => {
    const store = storeOf()
    const own = placeOf(await tabWithPlace(store))
    const tab = await openTab(store, { route: NAMED, beforePage: tab => inTurn(tab, play, reshuffle) })
    const shuffled = tab.order()
    expect(tab.address).toEqual({ route: '/', fragment: '' })
    tab.take('resume')
    expect([placeOf(tab), walk(tab, 1)]).toEqual([own, [shuffled]])
  })

  test('of Resume names a Shuffle that was played on a party\'s link before the history began', async () => {
    const store = storeOf()
    const first = await tabWithPlace(store)
    const fragment = `${fragmentOf(first.album.cards)}&at=1800000000`
    const tab = await openTab(store, { fragment, seed: 2, beforeHistory: player => [reshuffle, play].forEach(press => press(player)) })
    await tab.wait(0.1)
    expect(slugsOf((await openTab(store)).notices.resume.place.cards)).toEqual(tab.order())
  })

  test('of a named order gives way to an order that is arranged and played at one stroke', async () => {
    const tab = await tabWithPlace(storeOf())
    const cards = tab.album.cards.toReversed()
    tab.go('navigated', NAMED)
    tab.player.arrange(cards)
    tab.play()
    expect([tab.order(), tab.player.snapshot.status, tab.notices]).toEqual([slugsOf(cards), 'playing', {}])
  })
})

describe('a party\'s host', () => {
  async function host() {
    const store = storeOf()
    const tab = await tabWithPlace(store)
    const own = placeOf(tab)
    const { cards } = tab.player.bookmark()
    const join = async (tab) => {
      tab.join(`${fragmentOf(cards)}&at=1800000000`, cards)
      await tab.wait(0.5)
    }
    await join(tab)
    await join(tab)
    const reload = () => {
      tab.close()
      return openTab(store, tab.address)
    }
    return { tab, own, join, reload }
  }

  test('gets their own place back by Leave, also after a reload in the gallery', async () => {
    const { tab, own, join, reload } = await host()
    tab.go('navigated', '/cards/')
    const again = await reload()
    await join(again)
    again.leave()
    expect([placeOf(again), again.address]).toEqual([own, { route: '/cards/', fragment: '' }])
  })

  test('is offered it when the party ends', async () => {
    const { tab, own } = await host()
    tab.attendance.enter({ phase: 'ended' })
    tab.guide.offerOwnOrder()
    await tab.wait(0.3)
    tab.take('resume')
    expect(placeOf(tab)).toEqual(own)
  })

  test('is offered it on coming back to a party that is over', async () => {
    const { own, reload } = await host()
    const again = await reload()
    again.attendance.enter({ phase: 'lapsed', cause: 'over' })
    again.take('resume')
    expect(placeOf(again)).toEqual(own)
  })

  test('who shuffles in it keeps that order at Leave, and has their own by Last order', async () => {
    const { tab, own } = await host()
    await inTurn(tab, reshuffle)
    const shuffled = tab.order()
    tab.leave()
    expect(tab.order()).toEqual(shuffled)
    walk(tab, 1)
    expect(placeOf(tab)).toEqual(own)
  })
})

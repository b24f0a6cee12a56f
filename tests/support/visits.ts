// Tabs of one browser, each with the real player, history and guide, on a clock that the test turns.
import { range } from 'lodash-es'
import { Guide } from '../../core/order/guide.ts'
import { OrderHistory } from '../../core/order/history.ts'
import { Shelf } from '../../core/order/shelf.ts'
import { planVisit } from '../../core/order/visit.ts'
import { Attendance } from '../../core/party/attendance.ts'
import { rehearse } from './rehearsal.ts'

export const PLACE_KEY = 'shuffledeck:place:/'
export const NAMED = '/orders/side/'

/** `room` is in characters. */
export function storeOf(items = {}, room = Infinity) {
  const store = {
    items,
    room,
    keys: () => Object.keys(items),
    recall: key => JSON.parse(items[key] ?? '{}') ?? {},
    remember(key, value) {
      const text = JSON.stringify(value)
      const fits = Object.values({ ...items, [key]: text }).join('').length <= store.room
      if (fits) items[key] = text
      return fits
    },
    forget: key => void Reflect.deleteProperty(items, key),
  }
  return store
}

export const slugsOf = cards => cards.map(({ slug }) => slug)

/** `beforePage` is what the listener does on the bare player, before the guide comes. */
export async function openTab(store, { route = '/', fragment = '', count = 9, seed = 1, beforeHistory, beforePage } = {}) {
  const rehearsal = rehearse({ durations: range(count).map(() => 32), seed, orderOf, keepsTimers: true, tempo: { bpm: 600 }, loadMs: () => 0, decodeMs: () => 0 })
  const { player } = rehearsal
  const tab = { ...rehearsal, rehearsal, address: { route, fragment }, notices: {}, attendance: new Attendance() }

  function orderOf(album) {
    album.orders = [{ title: 'Side', page: 'side', cards: ['card-2', 'card-0'] }]
    return planVisit({ event: 'opened', address: { route, fragment }, album }).deal
  }

  const { place, isInvitation } = planVisit({ event: 'opened', address: tab.address, album: tab.album })
  if (place) player.restore(place)
  beforeHistory?.(player)
  tab.history = new OrderHistory(player, new Shelf(PLACE_KEY, store), !!isInvitation)
  await beforePage?.(tab)
  tab.guide = new Guide({
    player,
    history: tab.history,
    attendance: tab.attendance,
    address: { current: () => tab.address, rewrite: address => tab.address = address },
    notices: {
      offerResume: (place, take) => tab.notices.resume = { place, take },
      offerOrder: (_named, take, decline) => tab.notices.order = { take, decline },
      offerUndo: take => tab.notices.undo = { take },
      sayLinkIsDamaged: () => tab.notices.link = {},
      withdraw: kind => Reflect.deleteProperty(tab.notices, kind),
    },
  })
  tab.guide.open()
  tab.history.onChange = () => tab.guide.followTable()

  return Object.assign(tab, {
    order: () => slugsOf(player.bookmark().cards),
    /** As the Play button does */
    play: () => tab.notices.order && player.snapshot.status !== 'playing' ? tab.notices.order.take() : player.play(),
    /** As a notice's button does */
    take(kind) {
      const notice = tab.notices[kind]
      Reflect.deleteProperty(tab.notices, kind)
      notice?.take()
    },
    go(arrival, route, fragment = '') {
      tab.address = { route, fragment }
      tab.guide.follow(arrival)
    },
    join(fragment, cards) {
      tab.attendance.invite(fragment)
      tab.guide.dealParty(cards)
      player.playAt({ place: { ...player.snapshot.front, index: 3 }, offset: 0 }, rehearsal.clock)
      tab.attendance.enter({ phase: 'together' })
    },
    leave() {
      tab.attendance.leave()
      tab.guide.giveBackOwnOrder()
    },
    /** Nothing that it had still to do is done. */
    close() {
      tab.history.save()
      tab.history.onChange = undefined
      tab.history.list = () => []
      player.dispose()
    },
  })
}

import { range } from 'lodash-es'
import { describe, expect, onTestFinished, test } from 'vitest'
import { fragmentOf } from '../../../core/order/link.ts'
import { startTimes } from '../../../core/order/running-order.ts'
import { Attendance } from '../../../core/party/attendance.ts'
import { partyFragmentOf } from '../../../core/party/link.ts'
import { Party } from '../../../core/party/party.ts'
import { rehearse } from '../../support/rehearsal.ts'
import { RATE } from '../../support/signals.ts'

const START = 1_800_000_000

const linkOf = cards => partyFragmentOf(cards, START)
const firstLinkOf = cards => `${fragmentOf(cards)}&at=${START}`

/**
 * @param elapsed How far the party is when the listener comes.
 * @param prepare May change what the host has, and gives the party's link. By default it is of the page's own album.
 */
function invite(elapsed, options, prepare = guest => linkOf(guest.cards)) {
  const rehearsal = rehearse({ durations: [32, 32, 32, 32], isInOrder: true, ...options })
  // The sound is silence, in which a correction may fall anywhere.
  const { decode } = rehearsal.decoder
  rehearsal.decoder.decode = async (...run) => {
    const decoded = await decode(...run)
    Object.assign(decoded.samples, { numberOfChannels: 1, copyFromChannel() {} })
    return decoded
  }
  const offset = 1000 * (START + elapsed) - performance.now()
  const clock = { offset, isKnown: true, isSettled: true, now: () => performance.now() + clock.offset, keepFresh() {} }
  const { player } = rehearsal
  const site = { isReachable: true, album: rehearsal.album }
  const publish = cards => (site.album = { ...rehearsal.album, cards }).cards
  async function lookForRelease() {
    const hasAlbumToFetch = site.album !== player.snapshot.album
    await new Promise(resolve => setTimeout(resolve, hasAlbumToFetch ? 600 : 10))
    if (site.isReachable) player.changeAlbum(site.album)
    return site.isReachable
  }
  function deal(cards) {
    player.pause()
    if (cards.some((card, index) => card !== player.snapshot.front.deal.cards[index])) player.arrange(cards)
  }
  const attendance = new Attendance()
  const party = new Party({ player, clock, attendance, lookForRelease, deal })
  onTestFinished(() => party.dispose())
  const sounding = () => rehearsal.voices.findLast(({ from, until }) => from <= rehearsal.clock && until > rehearsal.clock)
  /** In milliseconds, by the voice that sounds */
  function lag(order = rehearsal.cards) {
    const { card, zero } = sounding()
    const starts = startTimes({ cards: order })
    return 1000 * (clock.now() / 1000 - START - starts[order.indexOf(card)] - (rehearsal.clock - zero) / RATE)
  }
  const phase = () => [attendance.state.phase, attendance.state.cause ?? []].flat().join(' by ')
  Object.assign(rehearsal, { party, attendance, site, publish, hostClock: clock, sounding, lag, phase })
  attendance.invite(prepare(rehearsal))
  return rehearsal
}

/** The rehearsal's audio clock moves in steps of 20 ms. */
const expectInStep = ({ lag, phase, faults }, order) => {
  expect([phase(), faults]).toEqual(['together', []])
  expect(Math.abs(lag(order))).toBeLessThan(21)
}

describe('joining', () => {
  test.for([[70.3, 30], [31.9, 30], [45, 2500], [45, 7000]])('after %d s, with %i ms for each load, comes in where the others are', async ([elapsed, loadMs]) => {
    const guest = invite(elapsed, { loadMs: () => loadMs })
    guest.party.join()
    await guest.wait(2 + 3 * loadMs / 1000)
    expectInStep(guest)
    expect(guest.voices[0].from - guest.voices[0].zero + RATE * 32 * guest.cards.indexOf(guest.voices[0].card)).toBeGreaterThan(elapsed * RATE)
  })

  test.for([10, 200])('%i s early is silent until the pickup, and has the downbeat on the start', async (wait) => {
    const guest = invite(-wait, { pickups: [1.5] })
    guest.party.join()
    await guest.wait(wait - 1)
    expect([guest.phase(), guest.state.isWaiting, guest.state.isLoading]).toEqual(['waiting', true, false])
    await guest.wait(15)
    expectInStep(guest)
    expect(guest.pickups.at(-1).zero - guest.pickups.at(-1).from).toBe(1.5 * RATE)
    expect(guest.voices[0].from).toBe(guest.voices[0].zero)
  })

  test('waits for the host\'s time, and for an audio clock that the browser holds back', async () => {
    const guest = invite(5)
    guest.isRunning = guest.hostClock.isSettled = false
    guest.party.join()
    await guest.wait(3)
    guest.setRunning(true)
    await guest.wait(3)
    expect(guest.voices).toEqual([])
    guest.hostClock.isSettled = true
    await guest.wait(2)
    expectInStep(guest)
  })

  test('a party that ends before its sound has come plays from the start', async () => {
    const guest = invite(127.9)
    guest.party.join()
    await guest.wait(2)
    expect([guest.phase(), guest.voices[0].card.slug]).toEqual(['ended', 'card-0'])
  })
})

describe('the wait', () => {
  test.for([3600, 30])('of %i s silences a card of the party\'s own order', async (wait) => {
    const guest = invite(-wait)
    guest.player.play()
    await guest.wait(5)
    guest.party.join()
    await guest.wait(5)
    expect([guest.phase(), guest.state.isWaiting, guest.sounding(), guest.faults]).toEqual(['waiting', true, undefined, []])
  })

  test('silences music that a wrong clock has started', async () => {
    const guest = invite(5)
    guest.party.join()
    await guest.wait(3)
    guest.hostClock.offset -= 3_600_000
    await guest.wait(2)
    expect([guest.phase(), guest.sounding()]).toEqual(['waiting', undefined])
  })

  test.for([
    ['Leave', guest => guest.attendance.leave()],
    ['a new order', guest => guest.player.reorder(guest.cards.toReversed())],
    ['another party\'s link', guest => guest.attendance.invite(partyFragmentOf(guest.cards, START + 500))],
  ])('that %s ends does not start the music later', async ([, act]) => {
    const guest = invite(-10)
    guest.party.join()
    await guest.wait(3)
    act(guest)
    await guest.wait(12)
    expect([guest.state.status, guest.voices]).toEqual(['stopped', []])
  })

  test.for([20, 200])('of %i s is not counted by the sleep timer', async (wait) => {
    const guest = invite(-wait)
    guest.player.sleepAfter(40)
    guest.party.join()
    await guest.wait(wait - 1)
    expect(guest.player.sleepsIn()).toBe(40)
    await guest.wait(61)
    expectInStep(guest)
    await guest.wait(6)
    expect([guest.state.status, guest.voices.at(-1).card.slug]).toEqual(['stopped', 'card-1'])
  })

  test('is not begun again by a second Join', async () => {
    const guest = invite(3)
    guest.party.join()
    await guest.wait(2)
    guest.party.join()
    expectInStep(guest)
  })
})

describe.for([['2', linkOf], ['1', firstLinkOf]])('releases, with a link of version %s', ([, makeLink]) => {
  const addCard = guest => guest.publish([...guest.album.cards, guest.remaster({ slug: 'new', duration: 32, tail: 0 })])
  const newCardFirst = guest => makeLink(guest.order = addCard(guest).toReversed())

  test.for([0, 1])('a page that lacks a card takes the new release, with Join after %i s', async (wait) => {
    const guest = invite(10, {}, newCardFirst)
    await guest.wait(wait)
    guest.party.join()
    await guest.wait(3)
    expectInStep(guest, guest.order)
    expect(guest.voices.map(({ card }) => card.slug)).toEqual(['new'])
  })

  test('with no connection it is barred, until there is one', async () => {
    const guest = invite(10, {}, (guest) => {
      guest.site.isReachable = false
      return newCardFirst(guest)
    })
    guest.party.join()
    await guest.wait(2)
    guest.party.join()
    await guest.wait(2)
    expect([guest.phase(), guest.state.status, guest.voices]).toEqual(['barred by no-connection', 'stopped', []])
    guest.site.isReachable = true
    await guest.wait(20)
    expect(guest.phase()).toBe('invited')
  })

  test('a page that has the link\'s own release joins with no connection', async () => {
    const guest = invite(10)
    guest.site.isReachable = false
    guest.attendance.leave()
    guest.attendance.invite(makeLink(guest.cards))
    guest.party.join()
    await guest.wait(2)
    expectInStep(guest)
  })

  test('a host that is slow to show the release bars it only until it does', async () => {
    const guest = invite(10, {}, (guest) => {
      const link = newCardFirst(guest)
      guest.site.album = guest.album
      return link
    })
    await guest.wait(1)
    expect(guest.phase()).toBe('barred by album-changed')
    guest.publish(guest.order)
    await guest.wait(21)
    expect(guest.phase()).toBe('invited')
  })

  test('a card that has been removed bars it', async () => {
    const guest = invite(10, {}, (guest) => {
      guest.publish(guest.cards.slice(1))
      return makeLink(guest.cards)
    })
    await guest.wait(1)
    expect(guest.phase()).toBe('barred by album-changed')
  })

  test.for([10, -60])('a card that is removed at %i s ends the listener\'s part', async (elapsed) => {
    const guest = invite(elapsed, {}, guest => makeLink(guest.cards))
    guest.party.join()
    await guest.wait(3)
    guest.publish(guest.cards.slice(0, 3))
    await guest.wait(20)
    expect([guest.phase(), guest.state.status]).toEqual(['barred by album-changed', elapsed > 0 ? 'playing' : 'stopped'])
  })

  test('a master that is replaced in mid-card is heard from the same place', async () => {
    const guest = invite(1, { durations: [60, 60] }, guest => makeLink(guest.cards))
    guest.party.join()
    await guest.wait(3)
    const order = guest.publish([guest.remaster(guest.cards[0]), guest.cards[1]])
    await guest.wait(21)
    expect(guest.sounding().card).toBe(order[0])
    expectInStep(guest, order)
  })
})

describe('releases', () => {
  const lengthen = guest => guest.publish([guest.remaster(guest.cards[0], 40), ...guest.album.cards.slice(1)])

  test('a new length bars a link that knows the old one', async () => {
    const guest = invite(50)
    guest.party.join()
    await guest.wait(3)
    lengthen(guest)
    await guest.wait(20)
    expect(guest.phase()).toBe('barred by album-changed')
  })

  test('a new length moves all who have a link of version 1 to the same place', async () => {
    const guest = invite(50, {}, guest => firstLinkOf(guest.cards))
    guest.party.join()
    await guest.wait(3)
    const order = lengthen(guest)
    await guest.wait(21)
    expectInStep(guest, order)
  })

  test('a page with an older master and no connection is barred, and Try again lets it in', async () => {
    const guest = invite(10, {}, (guest) => {
      guest.site.isReachable = false
      return linkOf(guest.publish([guest.remaster(guest.cards[0]), ...guest.album.cards.slice(1)]))
    })
    await guest.wait(1)
    expect(guest.phase()).toBe('barred by no-connection')
    guest.site.isReachable = true
    guest.party.checkAgain()
    await guest.wait(1)
    expect(guest.phase()).toBe('invited')
  })

  test.for([['2', 'ended', linkOf], ['1', 'together', firstLinkOf]])('after the last card that a link of version %s names, a newer page is %s', async ([, phase, makeLink]) => {
    const guest = invite(90, {}, guest => makeLink(guest.cards.slice(0, 3)))
    guest.party.join()
    await guest.wait(3)
    expectInStep(guest)
    await guest.wait(5)
    expect([guest.phase(), guest.sounding().card.slug]).toEqual([phase, 'card-3'])
  })

  test.for([
    ['lapsed by over', 500, guest => linkOf([...guest.cards, { ...guest.cards[0], slug: 'gone' }])],
    ['lapsed by time-damaged', 0, guest => `${fragmentOf(guest.cards)}&at=eight`],
    ['barred by album-changed', 0, guest => linkOf([{ ...guest.cards[0], slug: 'gone' }])],
  ])('a link may be %s', async ([phase, elapsed, prepare]) => {
    const guest = invite(elapsed, {}, prepare)
    await guest.wait(1)
    expect(guest.phase()).toBe(phase)
  })
})

describe('drift', () => {
  test.for([300, -300])('of %i parts in a million is made up in small steps, with no gap', async (parts) => {
    const guest = invite(1, { durations: [100, 100, 100], pickups: [0, 2, 0] })
    guest.party.join()
    await guest.wait(2)
    const { moves } = guest.state
    for (const _ of range(28)) {
      guest.hostClock.offset += parts / 100
      await guest.wait(10)
      expectInStep(guest)
    }
    const voices = guest.voices.filter(({ from, until }) => until > from)
    const splices = voices.slice(1).flatMap((voice, index) => voice.card === voices[index].card ? voice.zero - voices[index].zero : [])
    expect(voices.slice(1).filter((voice, index) => voice.from !== voices[index].until)).toEqual([])
    expect(splices.length).toBeGreaterThan(5)
    expect(Math.max(...splices.map(Math.abs))).toBeLessThanOrEqual(0.012 * RATE)
    expect(guest.state.moves).toBe(moves)
  })

  test('that is too much to hide is made up at once', async () => {
    const guest = invite(1)
    guest.party.join()
    await guest.wait(3)
    guest.hostClock.offset += 40_000
    await guest.wait(3)
    expectInStep(guest)
  })
})

describe('leaving', () => {
  test.for([
    ['pause', player => player.pause()],
    ['pause', player => player.stop()],
    ['move', player => player.next()],
    ['move', player => player.seek(3)],
    ['move', player => player.shuffle()],
    ['move', player => player.reorder(player.snapshot.album.cards.toReversed())],
  ])('by a %s is told, and Join leads back (%#)', async ([cause, act]) => {
    const guest = invite(10)
    guest.party.join()
    await guest.wait(2)
    act(guest.player)
    expect(guest.phase()).toBe(`dropped by ${cause}`)
    await guest.wait(5)
    guest.party.join()
    await guest.wait(2)
    expectInStep(guest)
  })

  test('by a pause becomes listening alone with Play', async () => {
    const guest = invite(10)
    guest.party.join()
    await guest.wait(2)
    guest.player.pause()
    guest.player.play()
    await guest.wait(2)
    expect(guest.phase()).toBe('dropped by move')
  })

  test('by an outage comes only when the sound runs out', async () => {
    let isDown = false
    const guest = invite(10, { faultOf: () => isDown ? 'network' : undefined })
    guest.party.join()
    await guest.wait(5)
    isDown = true
    await guest.wait(20)
    expect(guest.phase()).toBe('together')
    await guest.wait(40)
    expect(guest.phase()).toBe('dropped by outage')
  })

  test('the volume and a new release leave nothing, and the music goes on after the end', async () => {
    const guest = invite(120)
    guest.party.join()
    await guest.wait(2)
    guest.player.setVolume(0.5)
    guest.player.changeAlbum({ ...guest.album })
    await guest.wait(1)
    expect(guest.phase()).toBe('together')
    await guest.wait(8)
    expect([guest.phase(), guest.state.status]).toEqual(['ended', 'playing'])
  })
})

import { range } from 'lodash-es'
import { describe, expect, onTestFinished, test } from 'vitest'
import { encodeOrder } from '../../core/order/code.ts'
import { Party } from '../../core/party/party.ts'
import { rehearse } from '../support/rehearsal.ts'
import { RATE } from '../support/signals.ts'

const START = 1_800_000_000

/** @param elapsed How far the party is when the listener comes. */
function invite(elapsed, options) {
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
  const states = []
  const party = new Party(rehearsal.player, clock, { code: encodeOrder(rehearsal.cards), start: START }, state => states.push(state))
  onTestFinished(() => party.dispose())
  /** In milliseconds, by the voice that sounds */
  function lag() {
    const { card, zero } = rehearsal.voices.findLast(({ from, until }) => from <= rehearsal.clock && until > from)
    return 1000 * (party.elapsed() - card.duration * rehearsal.cards.indexOf(card) - (rehearsal.clock - zero) / RATE)
  }
  return Object.assign(rehearsal, { party, hostClock: clock, lag, phase: () => Object.values(states.at(-1)).join(' by ') })
}

/** The rehearsal's audio clock moves in steps of 20 ms. */
const expectInStep = ({ lag, phase, faults }) => {
  expect([phase(), faults]).toEqual(['together', []])
  expect(Math.abs(lag())).toBeLessThan(21)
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
    expect([guest.phase(), guest.state.isWaiting, guest.state.isLoading]).toEqual(['joining', true, false])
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
    expect([guest.phase(), guest.voices[0].card.slug]).toEqual(['over', 'card-0'])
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
    expect(guest.phase()).toBe(`left by ${cause}`)
    await guest.wait(5)
    guest.player.pause()
    guest.player.arrange(guest.party.cards)
    guest.party.join()
    await guest.wait(2)
    expectInStep(guest)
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
    expect(guest.phase()).toBe('left by outage')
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
    expect([guest.phase(), guest.state.status]).toEqual(['over', 'playing'])
  })
})

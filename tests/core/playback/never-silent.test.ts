import { describe, expect, test } from 'vitest'
import { BYTES_KEPT } from '../../../core/config.ts'
import { gapsIn, heardIn, MOST_DECODED, rehearsePlaying } from '../../support/rehearsal.ts'
import { RATE } from '../../support/signals.ts'

const inOrder = options => rehearsePlaying({ durations: Array(6).fill(32), isInOrder: true, ...options })
const expectNoGap = rehearsal => expect([gapsIn(rehearsal), rehearsal.faults]).toEqual([[], []])

describe('an outage', () => {
  test.for([0, 3, 6, 9, 12, 15])('of 30 s, from %i s after the buffer is full, is not heard at all', async (after) => {
    let isDown = false
    const rehearsal = await inOrder({ faultOf: () => isDown ? 'network' : undefined })
    await rehearsal.wait(after)
    isDown = true
    await rehearsal.wait(30)
    isDown = false
    await rehearsal.wait(40 - after)
    expect(heardIn(rehearsal)).toEqual([0, 1, 2])
    expectNoGap(rehearsal)
  })

  test('that is longer is filled by fetched cards in turn, retried with back-off, and then the order resumes', async () => {
    let isDown = true
    const rehearsal = await inOrder({ faultOf: ({ slug }) => isDown && slug > 'card-1' ? 'network' : undefined })
    await rehearsal.wait(29)
    const { faultOf } = rehearsal.host
    rehearsal.host.faultOf = url => isDown && rehearsal.buffer.isFetched(rehearsal.cards[1], 0, Infinity) ? 'no answer' : faultOf(url)
    await rehearsal.wait(4 * 32 - 29)
    expect(rehearsal.state.trouble).toEqual({ card: rehearsal.cards[2], fault: 'network', isLeftOut: false })
    const tries = rehearsal.requestsFor(rehearsal.cards[2]).map(({ at }) => at / 1000)
    expect(tries.slice(1, 7).map((time, index) => Math.round(2 * (time - tries[index])) / 2)).toEqual([0.5, 1, 2, 4, 8, 8])
    isDown = false
    await rehearsal.wait(2 * 32)
    expect(heardIn(rehearsal)).toEqual([0, 1, 0, 1, 0, 2, 3])
    expect(rehearsal.state.trouble).toBeUndefined()
    expectNoGap(rehearsal)
  })

  test('that ends just before the join is not heard at all', async () => {
    let isHeld = true
    const rehearsal = await inOrder({ link: { heldFrom: url => isHeld && url.includes('card-1') ? 0 : Infinity } })
    await rehearsal.wait(30.8)
    expect(rehearsal.voices.map(({ card }) => card)).toEqual([rehearsal.cards[0], rehearsal.cards[2]])
    isHeld = false
    await rehearsal.wait(9)
    expect(heardIn(rehearsal)).toEqual([0, 1])
    expect(rehearsal.voices[1].fadeIn).toBe(false)
  })
})

describe('a broken card', () => {
  test.for(['missing', 'damaged', 'server', 'network'])('(%s) is left out while others load, and comes back when fixed', async (fault) => {
    let isFixed = false
    const rehearsal = await inOrder({ faultOf: ({ slug }) => slug === 'card-1' && !isFixed ? fault : undefined })
    await rehearsal.wait(32)
    expect(rehearsal.state.trouble).toEqual({ card: rehearsal.cards[1], fault, isLeftOut: true })
    rehearsal.player.previous()
    isFixed = true
    await rehearsal.wait(34)
    expect(heardIn(rehearsal)).toEqual([0, 2, 0, 1])
    expectNoGap(rehearsal)
  })

  test('on top of the deck gives way to the next, and never makes one play twice running', async () => {
    const rehearsal = await inOrder({ durations: [1, 1, 1], faultOf: ({ slug }) => slug === 'card-0' ? 'missing' : undefined })
    await rehearsal.wait(60)
    expect(heardIn(rehearsal).join('')).toMatch(/^(12){25,}1?$/)
  })
})

describe('a card that is still arriving', () => {
  test('starts the music, and has the connection to itself until it is safe', async () => {
    const rehearsal = await inOrder({ loadMs: () => 150, link: { bytesPerSecond: 200_000 } })
    await rehearsal.wait(40)
    expect(rehearsal.voices[0].from).toBeLessThan(0.35 * RATE)
    const [second] = rehearsal.requestsFor(rehearsal.cards[1])
    expect(second.at).toBeGreaterThan(rehearsal.requestsFor(rehearsal.cards[0])[1].at)
    expectNoGap(rehearsal)
  })

  test('and runs out gives way to a stand-in on the beat, and goes on from there when the rest comes', async () => {
    let isHeld = true
    const rehearsal = await inOrder({ link: { heldFrom: url => isHeld && url.includes('card-4') ? 40_000 : Infinity } })
    rehearsal.player.skipTo({ deal: rehearsal.state.front.deal, index: 4 })
    await rehearsal.wait(5)
    isHeld = false
    await rehearsal.wait(3)
    const [first, start, , rest] = rehearsal.voices
    expect(heardIn(rehearsal)).toEqual([0, 4, expect.toBeOneOf([0, 1]), 4])
    expect(rest.from - rest.zero).toBe(start.until - start.zero)
    expect(rehearsal.voices.map(({ zero }) => (zero - first.zero) % (RATE / 2))).toEqual([0, 0, 0, 0])
    expectNoGap(rehearsal)
  })
})

test('skips and jumps in any rhythm keep to the budgets', async () => {
  const rehearsal = await inOrder({ durations: Array(52).fill(32), tail: 3, loadMs: () => 200 })
  await rehearsal.wait(31.5)
  for (let move = 0; move < 200; move++) {
    if (move % 3) rehearsal.player.next()
    else rehearsal.player.skipTo({ deal: rehearsal.state.front.deal, index: move * 7 % 52 })
    for (let tick = 0; tick <= move % 9; tick++) {
      await rehearsal.wait(0.1)
      expect(rehearsal.decodedSeconds()).toBeLessThanOrEqual(1.5 * MOST_DECODED)
      expect(rehearsal.buffer.usage().encoded).toBeLessThanOrEqual(BYTES_KEPT)
    }
  }
  expectNoGap(rehearsal)
})

test('a long pickup on a slow link does not starve the card that is playing', async () => {
  const link = { bytesPerSecond: 60_000, ignoresRange: true }
  const loadMs = ({ slug }) => slug === 'card-0' ? 0 : 100
  const rehearsal = await rehearsePlaying({ durations: [4, 1.3, 0.5], pickups: [0.25, 8], isInOrder: true, loadMs, link })
  await rehearsal.wait(9)
  expect(gapsIn(rehearsal)).toEqual([])
})

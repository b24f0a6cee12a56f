import { describe, expect, test } from 'vitest'
import { rehearsePlaying } from '../support/rehearsal.ts'
import { RATE } from '../support/signals.ts'

const inOrder = options => rehearsePlaying({ durations: Array(6).fill(32), isInOrder: true, ...options })
const heardIn = ({ voices, cards, clock }) => voices.filter(({ from }) => from <= clock).map(({ card }) => cards.indexOf(card))
const expectNoGap = ({ voices }) => voices.slice(1).forEach((voice, index) => expect(voice.from).toBe(voices[index].until))

describe('an outage', () => {
  test('is filled by loaded cards in turn, retried with back-off, and then the order resumes', async () => {
    let isDown = false
    const rehearsal = await inOrder({ faultOf: () => isDown ? 'network' : undefined })
    isDown = true
    await rehearsal.wait(4 * 32)
    expect(rehearsal.state.trouble).toEqual({ card: rehearsal.cards[2], fault: 'network', isLeftOut: false })
    const tries = rehearsal.loads.filter(({ card }) => card === rehearsal.cards[2]).map(({ clock }) => clock / RATE)
    expect(tries.slice(1, 7).map((time, index) => Math.round(2 * (time - tries[index])) / 2)).toEqual([0.5, 1, 2, 4, 8, 8])
    isDown = false
    await rehearsal.wait(2 * 32)
    expect(heardIn(rehearsal)).toEqual([0, 1, 0, 1, 0, 2, 3])
    expect(rehearsal.state.trouble).toBeUndefined()
    expectNoGap(rehearsal)
  })

  test('that ends just before the join is not heard at all', async () => {
    const rehearsal = await inOrder({ loadMs: ({ slug }) => slug === 'card-1' ? 30_800 : 30 })
    await rehearsal.wait(30.4)
    expect(rehearsal.held.size).toBe(1)
    await rehearsal.wait(9)
    expect(heardIn(rehearsal)).toEqual([0, 1])
    expect(rehearsal.voices[1].fadeIn).toBe(false)
  })
})

describe('a broken card', () => {
  test.for(['missing', 'damaged', 'server', 'network'])('(%s) is left out while others load, and comes back when mended', async (fault) => {
    let isMended = false
    const rehearsal = await inOrder({ faultOf: ({ slug }) => slug === 'card-1' && !isMended ? fault : undefined })
    await rehearsal.wait(32)
    expect(rehearsal.state.trouble).toEqual({ card: rehearsal.cards[1], fault, isLeftOut: true })
    rehearsal.player.previous()
    isMended = true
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

describe('an opening', () => {
  test('starts the music, and hands over to the whole sound on the same frames', async () => {
    const rehearsal = await inOrder({ openingMs: 100, loadMs: () => 900 })
    const [opening, whole] = rehearsal.voices
    expect(opening.from).toBeLessThan(0.3 * RATE)
    expect(whole).toMatchObject({ card: opening.card, zero: opening.zero, from: opening.until })
    expect(rehearsal.loads.find(({ card }) => card !== opening.card).clock).toBeGreaterThanOrEqual(0.9 * RATE)
  })

  test('that runs out gives way to a stand-in on the beat, and goes on from there when the rest comes', async () => {
    const rehearsal = await inOrder({ openingMs: 100, loadMs: ({ slug }) => slug === 'card-4' ? 5000 : 30 })
    rehearsal.player.skipTo({ deal: rehearsal.state.front.deal, index: 4 })
    await rehearsal.wait(8)
    const [first, opening, , rest] = rehearsal.voices
    expect(heardIn(rehearsal)).toEqual([0, 4, expect.toBeOneOf([0, 1]), 4])
    expect(rest.from - rest.zero).toBe(opening.until - opening.zero)
    expect(rehearsal.voices.map(({ zero }) => (zero - first.zero) % (RATE / 2))).toEqual([0, 0, 0, 0])
    expectNoGap(rehearsal)
  })
})

test('skips and jumps in any rhythm hold at most three long cards', async () => {
  const rehearsal = await inOrder({ durations: Array(52).fill(32), tail: 3, loadMs: () => 200 })
  await rehearsal.wait(31.5)
  for (let move = 0; move < 200; move++) {
    if (move % 3) rehearsal.player.next()
    else rehearsal.player.skipTo({ deal: rehearsal.state.front.deal, index: move * 7 % 52 })
    for (let tick = 0; tick <= move % 9; tick++) {
      await rehearsal.wait(0.1)
      expect(rehearsal.held.size).toBeLessThanOrEqual(3)
    }
  }
})

test('a new release takes over from the next card on, and later deals hold only its cards', async () => {
  const rehearsal = await inOrder({ durations: [4, 4, 4, 4] })
  const [a, b, , d] = rehearsal.cards
  const released = [{ ...d }, { ...a }, b, { ...a, slug: 'new' }]
  rehearsal.player.changeDeck(released)
  await rehearsal.wait(32)
  const heard = rehearsal.voices.map(({ card }) => card)
  expect([a, b, released[0], released[3]].map(card => heard.indexOf(card))).toEqual([0, 1, 2, 3])
  expect(heard.slice(4, 8).map(card => released.indexOf(card)).sort()).toEqual([0, 1, 2, 3])
  expectNoGap(rehearsal)
})

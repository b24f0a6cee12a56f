import { describe, expect, test } from 'vitest'
import { cardAt } from '../../../core/order/dealer.ts'
import { rehearsePlaying } from '../../support/rehearsal.ts'
import { RATE } from '../../support/signals.ts'

const cardsOf = voices => voices.map(({ card }) => card)
const expectUnbroken = voices => voices.slice(1).forEach((voice, index) => expect(voice).toMatchObject({ from: voices[index].until, fadeIn: false }))

describe('reordering', () => {
  test('takes back the cards that were on the clock, and leaves the one in play alone', async () => {
    const rehearsal = await rehearsePlaying({ durations: [2, 2, 2, 2, 2] })
    const [first, ...rest] = rehearsal.state.front.deal.cards
    const order = [first, ...rest.reverse()]
    rehearsal.player.reorder(order)
    await rehearsal.wait(10)
    expect(cardsOf(rehearsal.voices).slice(0, 5)).toEqual(order)
    expectUnbroken(rehearsal.voices)
  })

  test('the card in play to the end goes on into a deal that does not open with it', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const rehearsal = await rehearsePlaying({ durations: [2, 2, 2], seed })
      const [first, ...rest] = rehearsal.state.front.deal.cards
      rehearsal.player.reorder([...rest, first])
      expect(rehearsal.state.heard.index).toBe(2)
      await rehearsal.wait(2)
      expect(rehearsal.voices[1].card).not.toBe(first)
      rehearsal.player.pause()
    }
  })

  test('an instant before a join leaves no gap, though the new next card is not loaded', async () => {
    const rehearsal = await rehearsePlaying({ durations: [32, 32, 32, 32], loadMs: () => 800 })
    await rehearsal.wait(31.6)
    const [a, b, c, d] = rehearsal.state.front.deal.cards
    rehearsal.player.reorder([a, d, c, b])
    await rehearsal.wait(40)
    expect(cardsOf(rehearsal.voices)).toEqual([a, b, d])
    expectUnbroken(rehearsal.voices)
  })
})

describe('the sleep timer', () => {
  test('ends with the card in which its time runs out, and rests on the next', async () => {
    const rehearsal = await rehearsePlaying({ durations: Array(12).fill(32) })
    rehearsal.player.sleepAfter(300)
    await rehearsal.wait(330)
    const { voices, fadingOut, state } = rehearsal
    expect(voices).toHaveLength(10)
    expect(fadingOut).toEqual({ from: voices[9].until - 8 * RATE, until: voices[9].until })
    expect(state).toMatchObject({ status: 'stopped', isSleepSet: false, front: { index: 10 } })
    rehearsal.player.play()
    expect(rehearsal.fadingOut).toBeUndefined()
  })

  test('counts only playing time', async () => {
    const { player, wait } = await rehearsePlaying({ durations: [32, 32] })
    player.sleepAfter(60)
    await wait(10)
    player.pause()
    await wait(100)
    expect(player.sleepsIn()).toBeCloseTo(50, 1)
  })

  test('turned off during its fade, lets the next card join', async () => {
    const rehearsal = await rehearsePlaying({ durations: [4, 4] })
    rehearsal.player.sleepAfter(0)
    expect(rehearsal.voices).toHaveLength(1)
    await rehearsal.wait(2)
    rehearsal.player.sleepAfter()
    await rehearsal.wait(3)
    expect(rehearsal.fadingOut).toBeUndefined()
    expect(cardAt(rehearsal.state.heard)).toBe(rehearsal.voices[1].card)
    expectUnbroken(rehearsal.voices)
  })

  test('moves its fade to the card that a skip brings', async () => {
    const rehearsal = await rehearsePlaying({ durations: [32, 32, 32] })
    rehearsal.player.sleepAfter(0)
    rehearsal.player.next()
    await rehearsal.wait(2)
    expect(rehearsal.fadingOut.until).toBe(rehearsal.voices[1].zero + 32 * RATE)
  })
})

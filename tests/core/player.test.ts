import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cardAt } from '../../core/order/dealer.ts'
import { rehearse, rehearsePlaying } from '../support/rehearsal.ts'
import { RATE, seededRandom } from '../support/signals.ts'

describe('the schedule', () => {
  test('never lets rounding add up', async () => {
    const duration = 0.700_01
    const { voices, wait } = await rehearsePlaying({ durations: [duration, duration, duration] })
    await wait(200)
    expect(voices.length).toBeGreaterThan(280)
    voices.forEach((voice, count) => {
      expect(Math.abs(voice.from - voices[0].from - count * duration * RATE)).toBeLessThanOrEqual(0.5001)
      if (count) expect(voice).toMatchObject({ from: voices[count - 1].until, fadeIn: false })
    })
  })

  test('is made ten seconds ahead', async () => {
    const { voices, wait } = await rehearsePlaying({ durations: [32, 32] })
    await wait(20.5)
    expect(voices).toHaveLength(1)
    await wait(1)
    expect(voices).toHaveLength(2)
  })

  test('holds at most three long cards, however long it plays', async () => {
    const { held, wait } = await rehearsePlaying({ durations: Array(52).fill(32), tail: 2 })
    for (let second = 0; second < 150; second++) {
      await wait(1)
      expect(held.size).toBeLessThanOrEqual(3)
    }
  })
})

describe('a skip', () => {
  test.for([
    [{ skipOn: 'beat' }, 1.5], [{ skipOn: 'bar' }, 2], [{ skipOn: 'bar', beatsPerBar: 3 }, 1.5], [{ bpm: 100 }, 1.2],
    [{ skipOn: 'now' }, 1.1], [{ bpm: undefined }, 1.1],
  ])('with %o, asked for 1 s into a card, lands at %f s', async ([tempo, seconds]) => {
    const rehearsal = await rehearsePlaying({ durations: [32, 32], tempo })
    await rehearsal.wait(rehearsal.voices[0].from / RATE)
    rehearsal.player.next()
    const [first, second] = rehearsal.voices
    expect(second.from - first.from).toBe(Math.round(seconds * RATE))
    expect(first.until).toBe(second.from)
  })

  test('in the last beat is a plain join, and the tail rings', async () => {
    const { player, voices, wait } = await rehearsePlaying({ durations: [2, 2, 2], tail: 1 })
    await wait(0.8)
    player.next()
    expect(voices[0].until - voices[0].from).toBe(3 * RATE)
    expect(voices[1]).toMatchObject({ from: voices[0].from + 2 * RATE, fadeIn: false })
  })

  test('asked for twice in one beat does not play a card twice running', async () => {
    const { player, voices, wait } = await rehearsePlaying({ durations: [32, 32] })
    player.next()
    player.next()
    await wait(2)
    expect(voices.map(({ card }) => card === voices[0].card)).toEqual([true, false, true])
  })

  test('that a pause overtakes is where the music resumes', async () => {
    const rehearsal = await rehearsePlaying({ durations: [32, 32, 32] })
    rehearsal.player.next()
    rehearsal.player.pause()
    await rehearsal.wait(1)
    rehearsal.player.play()
    expect(rehearsal.state.heard.index).toBe(1)
    expect(rehearsal.voices.at(-1).card).toBe(cardAt(rehearsal.state.heard))
  })
})

describe('a step', () => {
  test('twice in a row adds up, and keeps the pulse when its card loads late', async () => {
    const { player, voices, wait } = await rehearsePlaying({ durations: [12, 12, 12, 12], loadMs: () => 730 })
    player.step(10)
    player.step(20)
    await wait(3)
    expect(player.position()).toBeGreaterThan(6)
    expect(player.position()).toBeLessThan(10)
    expect(voices.map(({ zero }) => (zero - voices[0].zero) % (RATE / 2) + 0)).toEqual(voices.map(() => 0))
    voices.slice(1).forEach((voice, index) => expect(voice.from).toBe(voices[index].until))
  })

  test('back across a reshuffle finds the card that closed the last deal, and stops at the very start', async () => {
    const rehearsal = await rehearsePlaying({ durations: [4, 4] })
    const { deal } = rehearsal.state.heard
    await rehearsal.wait(8)
    rehearsal.player.pause()
    rehearsal.player.step(-2)
    expect(rehearsal.state.heard).toEqual({ deal, index: 1 })
    rehearsal.player.step(-100)
    expect([rehearsal.state.heard.index, rehearsal.player.position()]).toEqual([0, 0])
  })
})

test('a pause keeps a ringing tail for the resume', async () => {
  const { player, voices, wait } = await rehearsePlaying({ durations: [4, 4], tail: 3 })
  await wait(4)
  player.pause()
  await wait(5)
  const [tail, lead] = voices
  player.play()
  for (const [before, after] of [[tail, voices[2]], [lead, voices[3]]]) {
    expect(after.card).toBe(before.card)
    expect(after.from - after.zero).toBe(before.until - before.zero)
  }
})

test('a clock that stops is shown as a pause, and one that will not start as blocked', async () => {
  const rehearsal = rehearse({ durations: [32, 32] })
  rehearsal.setRunning(true)
  rehearsal.player.play()
  await rehearsal.wait(1)
  rehearsal.setRunning(false)
  expect(rehearsal.state.status).toBe('paused')
  rehearsal.player.play()
  expect(rehearsal.state.isBlocked).toBe(true)
  rehearsal.setRunning(true)
  expect(rehearsal.state).toMatchObject({ status: 'playing', isBlocked: false })
})

test('under any commands and load times, one card leads, it is the one named, and nothing leaks', async () => {
  const command = fc.constantFrom(['play'], ['play'], ['pause'], ['stop'], ['next'], ['next'], ['previous'], ['shuffle'], ['step', 10], ['step', -10], ['seek', 0], ['seek', 1.29], ['seek', 99])
  await fc.assert(fc.asyncProperty(
    fc.array(fc.constantFrom(0.5, 1.3, 4, 32), { minLength: 1, maxLength: 5 }),
    fc.array(fc.tuple(command, fc.constantFrom(0, 0.02, 0.1, 0.3, 1.5)), { minLength: 10, maxLength: 40 }),
    fc.nat(),
    async (durations, steps, seed) => {
      const random = seededRandom(seed)
      const rehearsal = rehearse({ durations, seed, loadMs: () => [0, 40, 300, 2500][random() % 4] })
      for (const [[name, ...values], seconds] of [...steps, [['play'], 8]]) {
        rehearsal.player[name](...values)
        await rehearsal.wait(seconds)
      }
      const { voices, clock, state, held, faults } = rehearsal
      const inOrder = voices.filter(({ from, until }) => until > from).toSorted((a, b) => a.from - b.from)
      inOrder.slice(1).forEach((voice, index) => expect(voice.from).toBeGreaterThanOrEqual(inOrder[index].until))
      const justHeard = inOrder.filter(({ from, until }) => from <= clock && until > clock - RATE / 10).map(({ card }) => card)
      if (!state.isLoading && justHeard.length) expect(justHeard).toContain(cardAt(state.heard))
      expect(inOrder.at(-1).until).toBeGreaterThan(clock - 3 * RATE)
      expect(new Set([...held].map(({ card }) => card)).size).toBe(held.size)
      expect(faults).toEqual([])
      rehearsal.player.pause()
    },
  ), { seed: 52, numRuns: 150 })
})

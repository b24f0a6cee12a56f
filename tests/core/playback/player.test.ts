import { describe, expect, test, vi } from 'vitest'
import { cardAt } from '../../../core/order/dealer.ts'
import { gapsIn, MOST_DECODED, rehearse, rehearsePlaying } from '../../support/rehearsal.ts'
import { RATE } from '../../support/signals.ts'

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
    await wait(1.2)
    expect(voices).toHaveLength(2)
  })

  test('holds a few seconds of decoded sound, however long the cards and however long it plays', async () => {
    const { decodedSeconds, wait } = await rehearsePlaying({ durations: [32, 32, 420, 32], tail: 2, isInOrder: true })
    for (let second = 0; second < 150; second++) {
      await wait(1)
      expect(decodedSeconds()).toBeLessThanOrEqual(MOST_DECODED)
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
    await wait(1)
    player.step(10)
    player.step(19)
    await wait(3)
    expect(player.position()).toBeGreaterThan(6)
    expect(player.position()).toBeLessThan(10)
    expect(voices.map(({ zero }) => (zero - voices[0].zero) % (RATE / 2) + 0)).toEqual(voices.map(() => 0))
    voices.slice(1).forEach((voice, index) => expect(voice.from).toBe(voices[index].until))
  })

  test('whose sound is late is still of its exact length, and does not wait for a beat', async () => {
    const rehearsal = await rehearsePlaying({ durations: [200], loadMs: () => 200 })
    await rehearsal.wait(1)
    const askedAt = rehearsal.clock
    rehearsal.player.step(100)
    await rehearsal.wait(2)
    const [before, after] = rehearsal.voices
    expect(before.zero - after.zero).toBe(100 * RATE)
    expect(after.from - askedAt).toBeLessThan(0.5 * RATE)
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

test('a silent player suspends its clock, and sets no timer', async () => {
  const rehearsal = await rehearsePlaying({ durations: [32, 32] })
  await rehearsal.wait(5)
  expect(rehearsal.suspensions).toBe(0)
  rehearsal.player.pause()
  await rehearsal.wait(3)
  expect([rehearsal.suspensions, vi.getTimerCount()]).toEqual([1, 0])
})

test.for([
  ['seek', [NaN], /time of a seek.*NaN/], ['seek', [Infinity], /time of a seek/], ['seek', ['3'], /time of a seek/],
  ['step', [Infinity], /distance of a step.*Infinity/], ['step', [-1e15], /distance of a step/], ['step', [], /distance of a step.*undefined/],
  ['arrange', [[], 0], /index of the first card/], ['arrange', [[], NaN], /time to start from/],
  ['sleepAfter', [NaN], /time until sleep/], ['setVolume', [2], /volume must be a number from 0 to 1/],
])('%s(%o) gets an error, and the music goes on', async ([command, values, message]) => {
  const rehearsal = await rehearsePlaying({ durations: [4, 4] })
  expect(() => rehearsal.player[command](...values)).toThrow(message)
  await rehearsal.wait(5)
  expect([rehearsal.state.moves, gapsIn(rehearsal)]).toEqual([0, []])
})

test('a listener is told at once, and then of each change until it unsubscribes', async () => {
  const { player } = rehearse({ durations: [4, 4] })
  const statuses = []
  const unsubscribe = player.subscribe(({ status }) => statuses.push(status))
  player.play()
  player.play()
  unsubscribe()
  player.pause()
  expect(statuses).toEqual(['stopped', 'playing'])
})

import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { BYTES_KEPT } from '../../../core/config.ts'
import { gapsIn, heardIn, MOST_DECODED, rehearse, rehearsePlaying } from '../../support/rehearsal.ts'
import { RATE } from '../../support/signals.ts'

/** The bytes of a second at 128 kbit/s, and the speeds of two links */
const SECOND = 16_000
const GOOD = 1_600_000 / 8
const POOR = 96_000 / 8
const LOW = /\.low\./

const SEVEN_MINUTES = { durations: [420, 420, 420], isInOrder: true }
const expectNoGap = rehearsal => expect([gapsIn(rehearsal), rehearsal.faults]).toEqual([[], []])

describe('data', () => {
  test('before Play is a few seconds of the first card', async () => {
    const { host, wait, state } = rehearse(SEVEN_MINUTES)
    await wait(20)
    expect(state.status).toBe('stopped')
    expect(host.requests).toHaveLength(1)
    expect(host.sent()).toBeLessThan(5 * SECOND)
  })

  test('is always more than 30 s ahead, never a minute, and never fetched twice', async () => {
    const rehearsal = await rehearsePlaying(SEVEN_MINUTES)
    for (let second = 1; second < 100; second++) {
      expect(rehearsal.host.sent(/card-0/) / SECOND - second).toSatisfy(ahead => ahead > 32 && ahead < 48)
      await rehearsal.wait(1)
    }
    const requests = rehearsal.requestsFor(rehearsal.cards[0])
    expect(requests.slice(1).map(({ from }) => from)).toEqual(requests.slice(0, -1).map(({ until }) => until))
    expect(requests.length).toBeLessThan(15)
  })

  test.for([
    ['a seek', player => player.seek(336), 0],
    ['Resume', (player, cards) => player.arrange(cards, 336, 2), 2],
  ])('for %s comes from the place that is wanted', async ([, move, card]) => {
    const rehearsal = await rehearsePlaying(SEVEN_MINUTES)
    const before = rehearsal.host.requests.length
    move(rehearsal.player, rehearsal.cards)
    await rehearsal.wait(1)
    const requests = rehearsal.host.requests.slice(before).filter(({ url }) => url.includes(`card-${card}`))
    expect(requests[0].from / SECOND).toSatisfy(time => time > 335 && time <= 336.1)
    expect(requests.filter(({ from }) => from < requests[0].from)).toEqual([])
    expect(rehearsal.player.position()).toBeCloseTo(336.7, 0)
  })

  test('after a dropped connection goes on from the very byte, in the same file', async () => {
    const rehearsal = rehearse({ ...SEVEN_MINUTES, link: { faultOf: () => 'a broken connection' } })
    await rehearsal.wait(2)
    rehearsal.host.faultOf = () => undefined
    rehearsal.player.play()
    await rehearsal.wait(4)
    expect(rehearsal.requestsFor(rehearsal.cards[0]).slice(0, 4).map(({ url, from }) => [url, from]))
      .toEqual([100, 600, 1100, 1600].map(from => [rehearsal.cards[0].sound.opus, from]))
    expect(heardIn(rehearsal)).toEqual([0])
  })

  test('for the cards in view is their start alone, and none when data is scarce', async () => {
    const rehearsal = await rehearsePlaying({ durations: Array(6).fill(60), isInOrder: true })
    rehearsal.player.prefetch([rehearsal.cards[4]])
    await rehearsal.wait(1)
    expect(rehearsal.host.sent(/card-4/)).toSatisfy(bytes => bytes > 3 * SECOND && bytes < 5 * SECOND)
    rehearsal.player.setSavesData(true)
    rehearsal.player.prefetch([rehearsal.cards[5]])
    await rehearsal.wait(1)
    expect(rehearsal.host.sent(/card-5/)).toBe(0)
  })
})

describe('the rate', () => {
  test.for([[32, 0], [32, 20], [420, 20]])('falls with the link and climbs back, and the order goes on (cards of %i s, from %i s)', async ([length, start]) => {
    const rehearsal = await rehearsePlaying({ durations: Array(8).fill(length), isInOrder: true, loadMs: () => 150, link: { bytesPerSecond: GOOD } })
    const { host, wait } = rehearsal
    await wait(start)
    expect(host.sent(LOW)).toBe(0)
    Object.assign(host, { bytesPerSecond: POOR, latencyMs: () => 300 })
    await wait(120)
    expect(rehearsal.state.isLowRate).toBe(true)
    expect(host.sent(LOW)).toBeGreaterThan(100 * 6000)
    Object.assign(host, { bytesPerSecond: GOOD, latencyMs: () => 150 })
    await wait(30)
    expect(host.requests.at(-1).url).not.toMatch(LOW)
    expect(heardIn(rehearsal)).toEqual(range(Math.ceil((start + 151) / length)))
    expectNoGap(rehearsal)
  })

  test('is low almost from the start on a poor link, and the music starts late rather than stop', async () => {
    const rehearsal = await rehearsePlaying({ durations: [32, 32, 32], isInOrder: true, loadMs: () => 300, link: { bytesPerSecond: POOR } })
    await rehearsal.wait(70)
    expect(rehearsal.voices[0].from).toBeLessThan(4.5 * RATE)
    expect(heardIn(rehearsal)).toEqual([0, 1, 2])
    expectNoGap(rehearsal)
  })

  test('is low on any link for a listener who saves data, until they stop', async () => {
    const { host, player, wait } = await rehearsePlaying({ ...SEVEN_MINUTES, savesData: true })
    await wait(20)
    expect(host.sent(LOW)).toBe(host.sent())
    player.setSavesData(false)
    await wait(15)
    expect(host.requests.at(-1).url).not.toMatch(LOW)
  })

  test('falls back to another file only if the one that it wants is missing or damaged', async () => {
    const faults = { 'card-0': '404', 'card-1': 'flipped bits', 'card-2': 'a web page' }
    const link = { faultOf: url => url.endsWith('.opus') && faults[url.split('.')[0]] }
    const rehearsal = await rehearsePlaying({ durations: [4, 4, 4, 4], isInOrder: true, link })
    await rehearsal.wait(13)
    expect(range(4).map(card => rehearsal.host.sent(new RegExp(`card-${card}.*mp3`)) > 0)).toEqual([true, true, true, false])
    expect([heardIn(rehearsal), rehearsal.state.failures]).toEqual([[0, 1, 2, 3], 0])
  })
})

describe('a host that ignores ranges', () => {
  const options = { ...SEVEN_MINUTES, loadMs: () => 150, link: { ignoresRange: true, bytesPerSecond: GOOD } }

  test('is let go after the first seconds, before Play', async () => {
    const { host, wait } = rehearse(options)
    await wait(5)
    expect(host.sent()).toBeLessThan(5 * SECOND)
    expect(host.requests.map(({ isOpen }) => isOpen)).toEqual([false])
  })

  test('sends a long card once, at the pace of the music, and memory stays bounded', async () => {
    const rehearsal = await rehearsePlaying(options)
    for (let second = 1; second < 300; second += 10) {
      expect(rehearsal.host.sent(/card-0/) / SECOND).toBeLessThan(second + 55)
      expect(rehearsal.buffer.usage().encoded).toBeLessThanOrEqual(BYTES_KEPT)
      expect(rehearsal.decodedSeconds()).toBeLessThanOrEqual(MOST_DECODED)
      await rehearsal.wait(10)
    }
    expect(rehearsal.requestsFor(rehearsal.cards[0])).toHaveLength(1)
    expectNoGap(rehearsal)
  })

  test('makes a far seek wait while the music goes on, and what is skipped is not kept', async () => {
    const rehearsal = await rehearsePlaying(options)
    await rehearsal.wait(10)
    rehearsal.player.seek(336)
    await rehearsal.wait(10)
    expect(rehearsal.state.isLoading).toBe(true)
    await rehearsal.wait(25)
    expect(rehearsal.voices.map(({ zero, from }) => (from - zero) / RATE)).toEqual([0, 336])
    expect(rehearsal.buffer.usage().encoded).toBeLessThan(150 * SECOND)
    expectNoGap(rehearsal)
  })
})

test.for([200, 240, 300, 400])('at %i kbit/s, the music has no break if half of the link goes to a picture as it starts', async (kilobits) => {
  const rehearsal = rehearse(SEVEN_MINUTES)
  const { host, player, wait } = rehearsal
  Object.assign(host, { bytesPerSecond: kilobits * 125, latencyMs: () => 400 })
  player.play()
  while (!player.snapshot.isReady) await wait(0.02)
  host.bytesPerSecond /= 2
  await wait(1)
  host.bytesPerSecond *= 2
  await wait(20)
  expect(heardIn(rehearsal).length).toBeGreaterThan(0)
  expectNoGap(rehearsal)
})

import { expect, test } from 'vitest'
import { cardsIn, worstSlip } from '../../support/marks.ts'
import { downbeatOf, pickupError } from '../../support/pickups.ts'
import { peakOf, RATE, toneAt } from '../../support/signals.ts'
import { OFF_GRID_BODIES } from '../../support/test-albums.ts'
import { useRenderer } from './support/renderer.ts'

const render = useRenderer()
/** A pickup that is one frame off is wrong by −21 dB, and one that is missing by 0. */
const CODING_NOISE_DB = -27

test.for(['opus', 'mp3'])('as %s, each pickup sounds whole over the card before, and its downbeat lands on the frame', async (format) => {
  const heard = await render('pickups', async ({ host, play, wait }) => {
    Object.assign(host, { bytesPerSecond: 200_000, latencyMs: () => 150 })
    play()
    await wait(15)
  }, { lacksOpus: format === 'mp3' })
  expect([cardsIn(heard.beats), worstSlip(heard.beats)]).toEqual([[0, 1, 2], 0])
  expect(pickupError(heard, { card: 1, seconds: 1.5, under: 0 })).toBeLessThan(CODING_NOISE_DB)
  expect(pickupError(heard, { card: 2, seconds: 5, under: 1 })).toBeLessThan(CODING_NOISE_DB)
})

test('the first card plays all of its pickup', async () => {
  const heard = await render('pickups', async ({ album, play, wait }) => {
    play({ order: [album.cards[2]] })
    await wait(7)
  })
  expect(downbeatOf(heard, 2)).toSatisfy(frame => frame > 5 * RATE && frame < 5.5 * RATE)
  expect(pickupError(heard, { card: 2, seconds: 5 })).toBeLessThan(CODING_NOISE_DB)
})

test('a skip lands on its bar, after as much of the pickup as there is time for', async () => {
  const heard = await render('pickups', async ({ album, play, wait, until }) => {
    album.skipOn = 'bar'
    const player = play()
    await until(() => player.position() > 2.9)
    player.next()
    await wait(3)
  })
  expect([downbeatOf(heard, 1) - downbeatOf(heard, 0), worstSlip(heard.beats)]).toEqual([4 * RATE, 0])
  expect(pickupError(heard, { card: 1, seconds: 1.5, heard: 0.8, under: 0 })).toBeLessThan(CODING_NOISE_DB)
})

test('a pickup gives way when another card is put next, and goes on after a pause', async () => {
  const heard = await render('pickups', async ({ album: { cards }, play, wait, until }) => {
    const player = play({ order: [0, 2, 1, 3].map(card => cards[card]) })
    await until(() => player.position() > 2.5)
    player.reorder([0, 1, 2, 3].map(card => cards[card]))
    await until(() => player.position() > 4.9)
    player.pause()
    await wait(1)
    player.play()
    await wait(3)
  })
  const start = downbeatOf(heard, 0)
  expect(peakOf(start + 3 * RATE, start + 4.4 * RATE, frame => heard.left[frame] - toneAt((frame - start) / RATE))).toBeLessThan(0.02)
  // The tone came back at another time, from which it is reckoned.
  const beats = [{ card: 0, beat: 0, frame: downbeatOf(heard, 1) - 6 * RATE }, ...heard.beats.filter(({ card }) => card)]
  expect(pickupError({ ...heard, beats }, { card: 1, seconds: 1.5, heard: 0.7, under: 0 })).toBeLessThan(CODING_NOISE_DB)
})

test('at 97 bpm, with pickups of a beat and no tails, each downbeat follows the last frame of the master before', async () => {
  const { beats } = await render('offGrid', async ({ play, wait, until }) => {
    const player = play()
    await until(() => player.snapshot.heard.index === 3 && player.position() > 0.7)
    // In a card's last beat, a skip lands where the card ends.
    player.next()
    await until(() => player.snapshot.heard.index === 7)
    await wait(0.5)
  })
  const downbeats = beats.filter(({ beat }) => beat === 0).map(({ frame }) => frame)
  expect(downbeats.slice(1).map((frame, index) => frame - downbeats[index])).toEqual(OFF_GRID_BODIES.slice(0, -1))
})

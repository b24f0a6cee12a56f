import { expect } from 'vitest'
import { BEAT, cardsIn, readBeats, worstSlip } from './marks.ts'
import { takeRecording } from './recorder.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from './signals.ts'

export const WORST_ERROR_DB = -26

/** The largest difference from the unbroken tone, in dB of its peak, from one frame of a recording to another */
export function toneError({ left, beats }, from = beats[0].frame, until = Math.min(left.length, beats.at(-1).frame + BEAT / 2)) {
  return decibels(peakOf(from, until, frame => left[frame] - toneAt((frame - beats[0].frame) / RATE)) / TONE_PEAK)
}

export function joinsIn(heard, name) {
  const result = { cards: cardsIn(heard.beats), slip: worstSlip(heard.beats), error: toneError(heard) }
  if (name) console.log(`${name}: ${result.cards.length - 1} joins, worst start ${result.slip} frames off, worst error ${result.error.toFixed(1)} dB`)
  return result
}

export async function measureJoins(page, name) {
  const recording = await takeRecording(page)
  return joinsIn({ ...recording, beats: readBeats(recording) }, name)
}

export function expectNoSeam({ slip, error }) {
  expect(slip).toBeLessThanOrEqual(1)
  expect(error).toBeLessThanOrEqual(WORST_ERROR_DB)
}

export function expectFairRounds(cards, size) {
  for (let start = 0; start + size <= cards.length; start += size) expect(new Set(cards.slice(start, start + size)).size).toBe(size)
  expect(cards.filter((card, index) => card === cards[index - 1])).toEqual([])
}

export const freeze = (page, milliseconds) => page.evaluate((length) => {
  for (const until = performance.now() + length; performance.now() < until;);
}, milliseconds)

/** Runs in the page, which then takes the MP3s. */
export function hideOpus() {
  const { canPlayType } = HTMLMediaElement.prototype
  HTMLMediaElement.prototype.canPlayType = function (type) {
    return /opus/.test(type) ? '' : canPlayType.call(this, type)
  }
}

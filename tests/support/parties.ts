// Listening parties on the album of long cards
import { expect } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { hear } from './hearing.ts'
import { RATE } from './signals.ts'
import { button } from './sites.ts'
import { slugOf } from './test-albums.ts'

export const ORDER = [3, 0, 5, 1, 4, 2]
export const PLAIN = fragmentOf(ORDER.map(card => ({ slug: slugOf(card) })))

export const startedAgo = seconds => Math.round(Date.now() / 1000 - seconds)
/** Of version 1 */
export const linkAt = start => `${PLAIN}&at=${start}`
export const says = (page, text) => page.getByRole('status').getByText(text).waitFor()
export const isTogether = page => page.locator('.now-playing').getByText('Together').waitFor()

export async function join(page) {
  await button(page, 'Join').click()
  await isTogether(page)
}

/** The sound that is recorded must be on the party's own beat. How near to it is for the benchmark to say. */
export async function expectOnTheBeat(page, start, order = ORDER) {
  const { beats } = await hear(page, 1.2)
  const { frames, now } = await page.evaluate(() =>
    ({ frames: window.recording.length * 128, now: performance.timeOrigin + performance.now() }))
  const { card, beat, frame } = beats.at(-1)
  const played = 24 * order.indexOf(card) + beat / 2 + (frames - frame) / RATE
  expect(Math.abs(played - (now / 1000 - start))).toBeLessThan(0.25)
  return beats
}

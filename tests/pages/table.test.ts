import { describe, expect, test } from 'vitest'
import { readBeats } from '../support/marks.ts'
import { listen, takeRecording } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button, dealtOrder, useSite } from '../support/sites.ts'
import { numberOf } from '../support/test-albums.ts'

describe('a deck of 52', () => {
  const open = useSite('full')

  test('flies in under the two cards of the first paint, from off the screen, tilted up to 30° either way, each card under the last', async () => {
    const page = await open({
      prepare: page => page.addInitScript(() => {
        window.arrivals = new Map()
        new MutationObserver(records => records.forEach(({ target: card }) => {
          if (!card.getAnimations().length || window.arrivals.has(card)) return
          const { left, right, top, bottom } = card.getBoundingClientRect()
          const { a, b } = new DOMMatrix(getComputedStyle(card).transform)
          window.arrivals.set(card, {
            isOffScreen: right < 0 || bottom < 0 || left > innerWidth || top > innerHeight,
            tilt: Math.atan2(b, a) * 180 / Math.PI,
            layer: Number(card.parentElement.style.zIndex),
          })
        })).observe(document, { subtree: true, attributeFilter: ['data-card'] })
      }),
    })
    await page.waitForFunction(() => window.arrivals.size === 50)
    const arrivals = await page.evaluate(() => [...window.arrivals.values()])
    const tilts = arrivals.map(({ tilt }) => tilt)
    expect(arrivals.filter(({ isOffScreen }) => !isOffScreen)).toEqual([])
    expect(Math.max(...tilts.map(Math.abs))).toBeLessThanOrEqual(30)
    expect(Math.min(...tilts)).toBeLessThan(-10)
    expect(Math.max(...tilts)).toBeGreaterThan(10)
    const layers = arrivals.map(({ layer }) => layer)
    expect(layers).toEqual(layers.toSorted((a, b) => b - a))
  })
})

describe('cards that turn by themselves', () => {
  const open = useSite('short')

  test('each becomes current when its sound begins', async () => {
    const page = await open()
    await dealtOrder(page, 8)
    await page.evaluate(() => {
      window.turns = []
      new MutationObserver(records => records.forEach(({ target }) =>
        target.dataset.current && window.turns.push({ slug: target.dataset.card, frame: window.recording.length * 128 }),
      )).observe(document, { subtree: true, attributeFilter: ['data-current'] })
    })
    await button(page, 'Play').click()
    await listen(page, 7)
    const turns = await page.evaluate(() => window.turns)
    await listen(page, 0.6)
    const starts = readBeats(await takeRecording(page)).filter(({ beat }) => beat === 0).slice(1)
    expect(turns.length).toBeGreaterThan(2)
    turns.forEach(({ slug, frame }, index) => {
      expect(numberOf(slug)).toBe(starts[index].card)
      expect(Math.abs(frame - starts[index].frame)).toBeLessThan(0.4 * RATE)
    })
  })
})

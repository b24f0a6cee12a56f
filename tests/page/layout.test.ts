import { describe, expect, test } from 'vitest'
import { listen } from '../support/recorder.ts'
import { button, DESKTOP, PHONE, SIDEWAYS, SMALL_PHONE, turnedCard, useSite } from '../support/sites.ts'
import { pageScrolls } from '../support/touch.ts'

describe('the layout', () => {
  const open = useSite('long')

  test.for([SMALL_PHONE, PHONE, SIDEWAYS, DESKTOP])('fits $viewport.width × $viewport.height with nothing overlapping', async (device) => {
    const page = await open({ device })
    await button(page, 'Play').click()
    await turnedCard(page).waitFor()
    await listen(page, 1)
    // The keyboard's button for the card lies on the card by design.
    const boxes = await page.locator('[data-current], h1, h2, a, input, button:not(.turn)').evaluateAll(elements => elements
      .filter(element => element.checkVisibility({ visibilityProperty: true }))
      .map(element => ({ name: element.ariaLabel ?? element.tagName, ...element.getBoundingClientRect().toJSON() })))
    const { width, height } = device.viewport
    expect(boxes.filter(box => box.left < 0 || box.top < 0 || box.right > width || box.bottom > height)).toEqual([])
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5
    expect(boxes.flatMap((a, index) => boxes.slice(index + 1).filter(b => overlap(a, b)).map(b => [a.name, b.name]))).toEqual([])
    expect(await pageScrolls(page)).toBe(false)
  })

  test('serves its typeface itself, and fetches nothing from elsewhere', async () => {
    const page = await open()
    await page.evaluate(() => new Promise(requestAnimationFrame).then(() => document.fonts.ready))
    const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
    expect(fetched.filter(url => !url.replace('blob:', '').startsWith(new URL(page.url()).origin))).toEqual([])
    expect(fetched.filter(url => /sqlite|\.wasm|sql_dump/.test(url))).toEqual([])
    expect(fetched.filter(url => /fraunces.*woff2/.test(url))).not.toEqual([])
  })
})

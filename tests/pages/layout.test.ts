import { describe, expect, test } from 'vitest'
import { button, DESKTOP, LAPTOP, SHORT_PHONE, SIDEWAYS, slider, SMALL_PHONE, TABLET, turnedCard, useSite } from '../support/sites.ts'
import { pageScrolls } from '../support/touch.ts'

const TOOLS = ['Stop', 'Back 10 seconds', 'Forward 10 seconds', 'Mute', 'Fullscreen', 'Queue', 'Share', 'Sleep timer', 'Save data', 'Save offline']

describe('the layout', () => {
  const openMoving = useSite('long')
  // Cards come to rest in the same places, and sooner.
  const open = ({ device = LAPTOP } = {}) => openMoving({ device: { ...device, reducedMotion: 'reduce' } })

  test.for([SMALL_PHONE, SHORT_PHONE, SIDEWAYS, TABLET, DESKTOP])('fits $viewport.width × $viewport.height with nothing overlapping', async (device) => {
    const page = await open({ device })
    for (const name of ['Play', 'Next']) await button(page, name).click()
    // With a notice showing
    await page.evaluate(() => location.hash = '#order=damaged')
    await turnedCard(page).waitFor()
    await button(page, 'Next').click()
    await button(page, 'Discard pile').waitFor()
    await turnedCard(page).waitFor()
    // The keyboard's button for the card lies on the card by design.
    const boxes = await page.locator('[data-current], .words, h1, h2, a, input, button:not(.turn)').evaluateAll(elements => elements
      .filter(element => element.checkVisibility({ visibilityProperty: true }))
      .map(element => ({ name: element.ariaLabel ?? element.tagName, ...element.getBoundingClientRect().toJSON() })))
    const { width, height } = device.viewport
    expect(boxes.filter(box => box.left < 0 || box.top < 0 || box.right > width || box.bottom > height)).toEqual([])
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5
    expect(boxes.flatMap((a, index) => boxes.slice(index + 1).filter(b => overlap(a, b)).map(b => [a.name, b.name]))).toEqual([])
    expect(await pageScrolls(page)).toBe(false)
  })

  test('gives the card 58% of a phone, with eight buttons and the rest under More', async () => {
    const page = await open({ device: SHORT_PHONE })
    for (const name of ['Play', 'Next']) await button(page, name).click()
    await button(page, 'Discard pile').waitFor()
    expect((await turnedCard(page).boundingBox()).height).toBeGreaterThan(0.58 * 664)
    expect(await page.getByRole('button').count()).toBe(8)
    await button(page, 'More').click()
    const worded = await page.getByRole('dialog').getByRole('button').allInnerTexts()
    for (const name of TOOLS) expect(worded.join()).toContain(name)
    for (const name of ['Volume', 'Place in the deck']) expect(await slider(page, name).isVisible()).toBe(true)
  })

  test('has every button and slider in reach from 1,024 px', async () => {
    const page = await open()
    for (const name of [...TOOLS, 'Play', 'Previous', 'Next', 'Shuffle', 'Spread']) await button(page, name).click({ trial: true })
    for (const name of ['Seek', 'Volume', 'Place in the deck']) await slider(page, name).click({ trial: true })
    expect(await button(page, 'More').count()).toBe(0)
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

import { describe, expect, test } from 'vitest'
import { CATALOGUES } from '../../text/catalogue/index.ts'
import { hear, startPlaying } from '../support/hearing.ts'
import { cardsIn } from '../support/marks.ts'
import { button, currentSlug, dealtOrder, LAPTOP, PHONE, pressTool, SHORT_PHONE, slider, turnedCard, useSite } from '../support/sites.ts'
import { numberOf, slugOf } from '../support/test-albums.ts'
import { fingerOn, pageScrolls } from '../support/touch.ts'

const open = useSite('band')

const STILL_PHONE = { ...PHONE, reducedMotion: 'reduce' }
const spreadCard = (page, card) => page.locator(`[data-spread-card=${slugOf(card)}]`)

/** The taps carry their own times, so they are a double tap however slow the machine. */
async function doubleTap(page, locator, between, gap = 150) {
  const finger = await fingerOn(page, locator)
  await finger.lift()
  await between()
  finger.rest(gap)
  await finger.tapAgain()
}

describe('a touch belongs to what was under it', () => {
  async function openSpread() {
    const playing = await startPlaying(open, { device: STILL_PHONE })
    await button(playing.page, 'Spread').click()
    await spreadCard(playing.page, playing.order[5]).waitFor()
    return playing
  }

  test('a short run in the spread draws one card, and taps nothing beneath', async () => {
    const { page, order } = await openSpread()
    const finger = await fingerOn(page, spreadCard(page, order[1]))
    await finger.moveTo(-11, 0, 60)
    await finger.lift()
    expect(cardsIn((await hear(page, 2)).beats)).toEqual(order.slice(0, 2))
    expect([await currentSlug(page), await page.locator('.notes').count()]).toEqual([slugOf(order[1]), 0])
  })

  test('a double tap draws a card and no more', async () => {
    const { page, order } = await openSpread()
    await doubleTap(page, spreadCard(page, order[3]), () => page.locator('.spread .fan').waitFor({ state: 'detached' }))
    expect(cardsIn((await hear(page, 2)).beats)).toEqual([order[0], order[3]])
    expect(await page.locator('.notes').count()).toBe(0)
  })

  test('a double tap turns the first card, and does not turn it back', async () => {
    const page = await open({ device: STILL_PHONE })
    await dealtOrder(page, 6)
    await doubleTap(page, page.locator('[data-current]'), () => button(page, 'Pause').waitFor())
    await hear(page, 1)
    expect(await page.locator('.notes').count()).toBe(0)
  })

  test('nor does a double click', async () => {
    const page = await open()
    await page.locator('[data-current]').dblclick({ delay: 60 })
    await turnedCard(page).waitFor()
    expect(await page.locator('.notes').count()).toBe(0)
  })

  test.for([150, 500])('taps %i ms apart on the backdrop of More close it, and do not reach the pile', async (gap) => {
    const { page, order } = await startPlaying(open, { device: { ...STILL_PHONE, viewport: { width: 600, height: 844 } } })
    const { x, y } = await page.locator('.top .card').boundingBox()
    const corner = { boundingBox: () => ({ x: x + 16, y: y + 40, width: 8, height: 8 }) }
    await button(page, 'More').click()
    await doubleTap(page, corner, () => page.getByRole('dialog').waitFor({ state: 'detached' }), gap)
    expect(cardsIn((await hear(page, 1.5)).beats)).toEqual([order[0]])
    await page.waitForTimeout(600)
    await (await fingerOn(page, corner)).lift()
    await expect.poll(() => currentSlug(page)).toBe(slugOf(order[1]))
  })

  test('a join moves no card under a resting finger', async () => {
    const { page, order } = await startPlaying(open, { device: STILL_PHONE })
    await slider(page, 'Seek').fill('20')
    await button(page, 'Spread').click()
    const finger = await fingerOn(page, spreadCard(page, order[3]))
    const before = await spreadCard(page, order[3]).boundingBox()
    await page.waitForFunction(title => navigator.mediaSession.metadata.title === title, `Number ${order[1]}`)
    await hear(page, 0.3)
    expect(await spreadCard(page, order[3]).boundingBox()).toEqual(before)
    await finger.lift()
    await expect.poll(() => currentSlug(page)).toBe(slugOf(order[3]))
  })
})

describe('keys', () => {
  test('Escape closes the spread wherever the focus is', async () => {
    const page = await open()
    await button(page, 'Spread').click()
    await page.locator('[data-spread-card]:focus').blur()
    await page.keyboard.press('Escape')
    await page.locator('.fan').waitFor({ state: 'detached' })
  })

  test('the down arrow moves a row again and again, and leaves the volume alone', async () => {
    const { page, order: [a, b, c, d, e, f] } = await startPlaying(open)
    await button(page, 'Queue').click()
    await button(page, 'Move').nth(1).focus()
    for (const _ of [1, 2, 3]) await page.keyboard.press('ArrowDown')
    await expect.poll(() => dealtOrder(page, 6)).toEqual([a, c, d, e, b, f])
    expect(await slider(page, 'Volume').inputValue()).toBe('100')
  })

  test('Q in the gallery leaves Back as it was', async () => {
    const page = await open()
    await page.getByRole('link', { name: 'All cards' }).click()
    await page.getByRole('link', { name: 'The table' }).first().waitFor()
    await page.keyboard.press('q')
    await page.goBack()
    await button(page, 'Spread').waitFor()
  })
})

test('dealing by hand keeps its picks when it is closed, and Enter does not guess', async () => {
  const page = await open({ device: SHORT_PHONE })
  const dialog = page.getByRole('dialog')
  await pressTool(page, 'Queue')
  await button(page, 'Deal by hand').click()
  await button(dialog, 'Number 3').click()
  await page.goBack()
  await button(page, 'Deal by hand').click()
  const status = dialog.getByText('1 of 6: Number 3')
  expect(await status.evaluate(line => line.scrollWidth <= line.clientWidth)).toBe(true)
  await dialog.getByRole('textbox').fill('number')
  await page.keyboard.press('Enter')
  await dialog.getByText('Several cards match').waitFor()
  expect(await dialog.locator('[aria-pressed=true]').count()).toBe(1)
  await button(dialog, 'Play this order').click()
  expect(numberOf(await turnedCard(page).getAttribute('data-card'))).toBe(3)
})

test('a phone shows that the sleep timer runs', async () => {
  const page = await open({ device: STILL_PHONE })
  await pressTool(page, 'Sleep timer')
  await button(page, '15 minutes').click()
  await page.locator('.now-playing').getByText('15:00').waitFor()
})

test.for(['', 'cards/', 'cards/card-1/', 'embed/'])('a long link title stays on a phone\'s screen at "%s"', async (path) => {
  const page = await open({ path, device: STILL_PHONE })
  const { x, width } = await page.getByRole('link', { name: 'Order the limited' }).boundingBox()
  expect([x >= 0, x + width <= 390]).toEqual([true, true])
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
  if (!path) expect(await pageScrolls(page)).toBe(false)
})

test.for(['de', 'fr'])('with the words of "%s", the queue\'s close button fits at 1280 × 800', async (language) => {
  const page = await open({ device: { viewport: { width: 1280, height: 800 } } })
  await button(page, 'Queue').click()
  const overflow = await page.locator('.queue header').evaluate((header, { queue, dealByHand }) => {
    header.querySelector('h2').textContent = queue
    header.querySelector('.by-hand').append(dealByHand)
    for (const node of header.querySelector('.by-hand').childNodes) if (node.textContent.includes('Deal by')) node.remove()
    return header.scrollWidth - header.clientWidth
  }, CATALOGUES[language])
  expect(overflow).toBe(0)
})

test('in forced colours, buttons have an outline and the volume has a track', async () => {
  const page = await open({ device: { ...LAPTOP, forcedColors: 'active' } })
  const styleOf = (locator, property) => locator.evaluate((element, property) => getComputedStyle(element)[property], property)
  for (const name of ['Play', 'Shuffle', 'Spread']) expect(await styleOf(button(page, name), 'borderTopWidth')).toBe('1px')
  expect(await styleOf(page.locator('.volume .line'), 'backgroundColor')).toBe(await styleOf(page.locator('h1'), 'color'))
})

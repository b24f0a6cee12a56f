import { describe, expect, test } from 'vitest'
import { decodeOrder } from '../../core/order/code.ts'
import { codeIn } from '../../core/order/link.ts'
import { expectAccessible } from '../support/access.ts'
import { hear, silencesIn, startPlaying } from '../support/hearing.ts'
import { cardsIn, worstSlip } from '../support/marks.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { button, dealtOrder, loadedShare, SHORT_PHONE, SIDEWAYS, SMALL_PHONE, turnedCard, useSite } from '../support/sites.ts'
import { numberOf, slugOf } from '../support/test-albums.ts'
import { fingerOn } from '../support/touch.ts'

const open = useSite('long')
const openKeepsake = useSite('keepsake')

const fanned = page => page.locator('[data-spread-card]').evaluateAll(cards => cards.map(card => card.dataset.spreadCard))
const inFan = (page, card) => page.locator(`[data-spread-card=${slugOf(card)}]`)

async function expectOnTheBeat(page, cards) {
  const heard = await hear(page, 2)
  expect([cardsIn(heard.beats), silencesIn(heard)]).toEqual([cards, []])
  expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
}

describe('the spread', () => {
  test('keeps its titles back, and the card that a finger lifts from plays next', async () => {
    const { page, order: [a, b, c, d, e, f] } = await startPlaying(open, { device: SHORT_PHONE })
    await button(page, 'Spread').tap()
    await expect.poll(() => fanned(page)).toEqual([b, c, d, e, f].map(slugOf))
    expect(await page.getByRole('region', { name: 'Spread' }).ariaSnapshot()).not.toContain('Number')
    const from = await inFan(page, b).boundingBox()
    const to = await inFan(page, d).boundingBox()
    const finger = await fingerOn(page, inFan(page, b))
    await finger.moveTo(to.x - from.x, to.y - from.y, 400)
    await finger.lift()
    await expectOnTheBeat(page, [a, d])
    expect(await dealtOrder(page, 5)).toEqual([d, b, c, e, f])
  })

  test('works by keys, face up, and before the music starts', async () => {
    const page = await open()
    const order = await dealtOrder(page, 6)
    await button(page, 'Spread').press('Enter')
    await inFan(page, order[0]).and(page.locator(':focus')).waitFor()
    for (const key of ['Shift+Tab', 'Shift+Tab', 'Enter', 'Tab', 'Tab', 'End', 'ArrowLeft']) await page.keyboard.press(key)
    await button(page, `Number ${order[4]}`).and(page.locator(':focus')).press('Enter')
    await loadedShare(page)
    await expectOnTheBeat(page, [order[4]])
    expect(await dealtOrder(page, 6)).toEqual([4, 0, 1, 2, 3, 5].map(index => order[index]))
    expect(await page.locator(':focus').innerText()).toBe('Spread')
  })

  test('keeps the focus when the music takes the focused card, and then the last', async () => {
    const { page, order } = await startPlaying(open)
    await button(page, 'Spread').press('Enter')
    for (const card of order.slice(1)) {
      await inFan(page, card).and(page.locator(':focus')).waitFor()
      await page.keyboard.press('n')
    }
    await page.locator('.spread:focus').waitFor()
  })
})

test('a card is taken back from the discard pile, and the others keep their places', async () => {
  const { page, order: [a, b, c, d, e, f] } = await startPlaying(open, { device: SHORT_PHONE })
  for (const _ of [1, 2]) await button(page, 'Next').tap().then(() => listen(page, 1.3))
  await button(page, 'Discard pile').tap()
  await expect.poll(() => fanned(page)).toEqual([a, b].map(slugOf))
  await button(page, `Number ${a}`).tap()
  await expectOnTheBeat(page, [a, b, c, a])
  expect(await dealtOrder(page, 4)).toEqual([a, d, e, f])
  await turnedCard(page).waitFor()
  await button(page, 'Discard pile').tap()
  await expect.poll(() => fanned(page)).toEqual([b, c].map(slugOf))
})

test('Shuffle riffles the deck while the music goes on', async () => {
  const { page, order } = await startPlaying(open)
  await button(page, 'Shuffle').click()
  await page.locator('.riffle').waitFor({ state: 'attached' })
  await page.locator('.riffle').waitFor({ state: 'detached' })
  await turnedCard(page).waitFor()
  await expectOnTheBeat(page, [order[0], (await dealtOrder(page, 6))[0]])
})

test('at the end of the deck, the order that was heard is offered', async () => {
  const page = await openKeepsake({ device: SHORT_PHONE })
  const order = await dealtOrder(page, 5)
  await button(page, 'Play').click()
  await button(page, 'Download it').waitFor()
  await button(page, 'Pause').click()
  await expectAccessible(page)
  await button(page, 'Share it').click()
  const { hash } = new URL(await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue())
  expect(decodeOrder(codeIn(hash), order.map(card => ({ slug: slugOf(card) })).reverse()).map(({ slug }) => numberOf(slug))).toEqual(order)
  await page.keyboard.press('Escape')
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download it').click()])
  expect(download.suggestedFilename()).toMatch(order[0] === 3 ? /Número/ : `Number ${order[0]} first`)
})

test.for([SMALL_PHONE, SHORT_PHONE, SIDEWAYS])('an offer to resume covers nothing at $viewport.width × $viewport.height', async (device) => {
  const { page } = await startPlaying(open, { device })
  for (const [path, needed] of [['cards/', 'h1'], ['cards/card-1/', 'main .pill']]) {
    await page.goto(new URL(`/${path}`, page.url()).href)
    await button(page, 'Resume').waitFor()
    const a = await page.locator(needed).boundingBox()
    const b = await page.getByRole('complementary').boundingBox()
    expect(a.y + a.height <= b.y || a.x + a.width <= b.x, path).toBe(true)
    expect(await page.locator('.mini-player').count()).toBe(0)
  }
  await button(page, 'Dismiss').click()
  await page.waitForFunction(isReadyToRecord)
  expect(await page.locator('.mini-player').innerText()).toContain('Face down')
})

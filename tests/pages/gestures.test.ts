import { describe, expect, test } from 'vitest'
import { hear, silencesIn } from '../support/hearing.ts'
import { cardsIn, readBeats, worstSlip } from '../support/marks.ts'
import { listen, takeRecording } from '../support/recorder.ts'
import { button, currentSlug, dealtOrder, decodedSeconds, DESKTOP, PHONE, shownTitle, turnedCard, useSite } from '../support/sites.ts'
import { numberOf, slugOf } from '../support/test-albums.ts'
import { fingerOn, flick, pageScrolls, poseOf } from '../support/touch.ts'

const AT_REST = { x: 0, y: 0, tilt: 0 }
const open = useSite('long')

async function playing(device = PHONE) {
  const page = await open({ device })
  const order = await dealtOrder(page, 6)
  const card = page.locator(`[data-card=${slugOf(order[0])}]`)
  await (device.hasTouch ? card.tap() : card.click())
  await turnedCard(page).waitFor()
  await listen(page, 1)
  return { page, order, card }
}

async function expectHeard(page, cards) {
  await listen(page, 1.6)
  expect(cardsIn(readBeats(await takeRecording(page)))).toEqual(cards)
  expect(await currentSlug(page)).toBe(slugOf(cards.at(-1)))
  expect(await shownTitle(page)).toBe(`Number ${cards.at(-1)}`)
}

async function expectThrown({ page, order, card }) {
  await card.waitFor({ state: 'hidden' })
  expect(await card.getAttribute('data-thrown')).toBe('true')
  expect(await pageScrolls(page)).toBe(false)
  await expectHeard(page, order.slice(0, 2))
}

async function expectSprungBack({ page, order, card }) {
  await expect.poll(() => poseOf(card)).toEqual(AT_REST)
  expect(await card.getAttribute('class')).not.toContain('swiping')
  expect(await page.locator('[data-thrown]').count()).toBe(0)
  expect(await page.getByText('Notes of').count()).toBe(0)
  await expectHeard(page, order.slice(0, 1))
}

describe('taps', () => {
  test('a face-down card cannot be dragged, and a tap turns it and starts the music', async () => {
    const page = await open({ device: PHONE })
    const order = await dealtOrder(page, 6)
    const card = page.locator('[data-current]')
    await expect.poll(() => poseOf(card)).toEqual(AT_REST)
    await flick(page, card)
    expect(await poseOf(card)).toEqual(AT_REST)
    expect(await card.getAttribute('data-swipable')).toBeNull()

    await card.tap()
    await turnedCard(page).waitFor()
    await expectHeard(page, order.slice(0, 1))
  })

  test('a tap on the pile turns the next card', async () => {
    const { page, order } = await playing()
    const pile = await page.locator('[data-role=pile]').first().boundingBox()
    await page.touchscreen.tap(pile.x + 30, pile.y + pile.height / 2)
    await expectHeard(page, order.slice(0, 2))
    await turnedCard(page).waitFor()
  })

  test('a tap on a face-up card shows its notes, and another its face', async () => {
    const { page, order, card } = await playing()
    const notes = page.getByText(`Notes of ${order[0]}`)
    await card.tap()
    await notes.waitFor()
    await card.tap()
    await notes.waitFor({ state: 'detached' })
    await expectHeard(page, order.slice(0, 1))
  })
})

describe('a finger', () => {
  test('drags the card in any direction, tilted and lifted', async () => {
    const table = await playing()
    const shadow = () => table.card.locator('.front').evaluate(side => getComputedStyle(side).boxShadow)
    const resting = await shadow()
    const finger = await fingerOn(table.page, table.card)
    await finger.moveTo(0, 160, 800)
    await expect.poll(() => poseOf(table.card)).toEqual({ x: 0, y: 160, tilt: 0 })
    await finger.moveTo(-100, 160, 800)
    await expect.poll(() => poseOf(table.card)).toEqual({ x: -100, y: 160, tilt: -6 })
    expect(await table.card.getAttribute('class')).toContain('swiping')
    await expect.poll(shadow).not.toBe(resting)
    await finger.lift()
    await expectSprungBack(table)
  })

  test.for([[90, 0], [-120, 80]])('throws with a flick of %i, %i, and the card flies that way', async ([x, y]) => {
    const table = await playing()
    await flick(table.page, table.card, x, y)
    await expectThrown(table)
    const end = await poseOf(table.card)
    expect(Math.atan2(end.y, end.x)).toBeCloseTo(Math.atan2(y, x), 1)
  })

  test('throws with a slow drag past 40% of the screen', async () => {
    const table = await playing()
    const finger = await fingerOn(table.page, table.card)
    await finger.moveTo(-170, 0, 2000)
    await finger.lift()
    await expectThrown(table)
  })

  test.for([
    ['a short flick', finger => finger.moveTo(70, 0, 50), 'lift'],
    ['a flick upwards', finger => finger.moveTo(10, -250, 80), 'lift'],
    ['a flick that came to rest', finger => finger.moveTo(120, 0, 80).then(() => finger.rest(400)), 'lift'],
    ['a cancelled touch', finger => finger.moveTo(-170, 0, 80), 'cancel'],
  ])('lets the card spring back after %s', async ([, move, end]) => {
    const table = await playing()
    const finger = await fingerOn(table.page, table.card)
    await move(finger)
    await finger[end]()
    await expectSprungBack(table)
  })

  test('throws twenty in a row, through three reshuffles: each counts once, the pulse holds, and nothing is left behind', async () => {
    const { page, order } = await playing()
    const shown = [order[0]]
    for (let thrown = 0; thrown < 20; thrown++) {
      await flick(page, turnedCard(page), thrown % 2 ? 120 : -120)
      await expect.poll(() => currentSlug(page)).not.toBe(slugOf(shown.at(-1)))
      await turnedCard(page).waitFor()
      shown.push(numberOf(await currentSlug(page)))
      await expect.poll(() => shownTitle(page)).toBe(`Number ${shown.at(-1)}`)
    }
    const heard = await hear(page)
    expect(shown.slice(0, 6)).toEqual(order)
    expect(cardsIn(heard.beats)).toEqual(shown)
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(silencesIn(heard)).toEqual([])
    expect(await page.getByText('Card 3 of 6', { exact: true }).count()).toBe(1)
    expect(await decodedSeconds(page)).toSatisfy(seconds => seconds > 10 && seconds < 30)
    await expect.poll(() => page.locator('[data-card]').count()).toBe(6)
  })

  test('does not throw the next card if the one in hand ends', async () => {
    const table = await playing()
    const finger = await fingerOn(table.page, table.card)
    await finger.moveTo(-170, 0, 500)
    await button(table.page, 'Next').dispatchEvent('click')
    await finger.lift()
    await expectThrown(table)
  })
})

test('a mouse throws the card, and does not drag its image', async () => {
  const table = await playing(DESKTOP)
  const { x, y, width, height } = await table.card.boundingBox()
  await table.page.mouse.move(x + width / 2, y + height / 2)
  await table.page.mouse.down()
  await table.page.mouse.move(x + width / 2 - 620, y + height / 2, { steps: 10 })
  await table.page.mouse.up()
  await expectThrown(table)
})

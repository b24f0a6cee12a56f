import { describe, expect, inject, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { decode } from '../support/decode.ts'
import { hear } from '../support/hearing.ts'
import { startHost } from '../support/host.ts'
import { cardsIn, readBeats, worstSlip } from '../support/marks.ts'
import { pickupError } from '../support/pickups.ts'
import { isReadyToRecord, listen, takeRecording } from '../support/recorder.ts'
import { button, dealtOrder, turnedCard, useBrowser } from '../support/sites.ts'

const FOLDER = '/html/12345/'
const openAt = useBrowser()

/** The site was built with no --base, and lies in a folder that it was never told of. */
async function open(path = '', options = {}) {
  const host = await startHost({ [FOLDER]: inject('sites').pickups })
  const missed = []
  const page = await openAt({
    url: host.origin + FOLDER + path,
    prepare: page => (page.on('response', reply => reply.status() >= 400 && missed.push(reply.url())), options.prepare?.(page)),
  })
  return { page, host, missed }
}

async function recorded(page, seconds) {
  await listen(page, seconds)
  const recording = await takeRecording(page)
  return { ...recording, beats: readBeats(recording) }
}

describe('a site in a folder that it does not know', () => {
  test.for(['', 'index.html', 'embed/index.html'])('plays at "%s"', async (path) => {
    const { page, missed } = await open(path)
    await button(page, 'Play').click()
    await turnedCard(page).locator('.front img').waitFor()
    await expect.poll(async () => (await recorded(page, 0.5)).beats.length).toBeGreaterThan(1)
    expect(missed).toEqual([])
  })

  test('keeps its links and its offline copy there', async () => {
    const { page, host, missed } = await open()
    await button(page, 'Save offline').click()
    await button(page, 'Save').click()
    await page.getByText('Saved on this device').waitFor()
    await page.keyboard.press('Escape')
    await page.getByRole('link', { name: 'All cards' }).click()
    await page.getByRole('link', { name: 'Number 0' }).click()
    await page.getByText('Notes of 0').waitFor()
    expect([new URL(page.url()).pathname, missed]).toEqual([`${FOLDER}cards/card-0/`, []])
    host.stop()
    await page.reload()
    await page.waitForFunction(isReadyToRecord)
    await button(page, 'Listen to this card').click()
    expect(cardsIn((await hear(page, 2)).beats)).toEqual([0])
  })
})

describe('a named order', () => {
  test('has a page with its own preview, and plays its cards with their pickups before the rest', async () => {
    const { page } = await open('orders/side-a/')
    const html = await (await fetch(page.url())).text()
    expect(html).toMatch(/og:title" content="Side Ä"/)
    expect(html).toMatch(/og:image" content="https:\/\/band\.example\/record\/media\/order-side-a-preview/)
    const order = await dealtOrder(page, 4)
    expect(order.slice(0, 2)).toEqual([2, 1])
    await button(page, 'Play').click()
    const heard = await recorded(page, 18.5)
    expect([cardsIn(heard.beats), worstSlip(heard.beats)]).toEqual([order.slice(0, 3), 0])
    expect(pickupError(heard, { card: 2, seconds: 5 })).toBeLessThan(-27)
    expect(pickupError(heard, { card: 1, seconds: 1.5, under: 2 })).toBeLessThan(-27)
  })

  test('is listed in the gallery, and downloads with its pickups', async () => {
    const { page } = await open('cards/')
    await page.getByRole('link', { name: 'Side Ä' }).click()
    await expect.poll(async () => (await dealtOrder(page, 4)).slice(0, 2)).toEqual([2, 1])
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()])
    const [left, right] = decode(await download.path()).channels
    const file = { left, beats: readBeats({ right }) }
    expect(worstSlip(file.beats)).toBe(0)
    // Twice coded, and LAME turns a constant rate down a little.
    expect(pickupError(file, { card: 2, seconds: 5 })).toBeLessThan(-20)
  })
})

test('a renamed card is found by its old address, an old link and a saved place', async () => {
  const { page } = await open('cards/old/')
  await page.waitForURL(/cards\/card-3\/$/)
  const fragment = fragmentOf(['card-0', 'old'].map(slug => ({ slug })))
  const place = JSON.stringify({ version: 1, order: fragment.slice('#order='.length), card: 'old', time: 2 })
  const { page: table } = await open(fragment, { prepare: page => page.addInitScript(([key, value]) => localStorage.setItem(key, value), [`shuffledeck:place:${FOLDER}`, place]) })
  expect(await dealtOrder(table, 4)).toEqual([0, 3, 1, 2])
  await table.getByText('You left off at “Number 3”, card 2 of 4').waitFor()
})

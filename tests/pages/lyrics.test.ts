import { expect, inject, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { expectAccessible } from '../support/access.ts'
import { startHost } from '../support/host.ts'
import { readBeats } from '../support/marks.ts'
import { open as openKeeping, save, shareBrowser, visit } from '../support/offline.ts'
import { listen, takeRecording } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button, LAPTOP, pressTool, SHORT_PHONE, turnedCard, useSite } from '../support/sites.ts'
import { MARKUP_LINE, slugOf } from '../support/test-albums.ts'

const open = useSite('sung')
shareBrowser()

const orderOf = (...cards) => fragmentOf(cards.map(card => ({ slug: slugOf(card) })))
const panel = page => page.getByRole('region', { name: 'Lyrics' })
const lit = page => page.locator('[data-lyric=current]')
const expectLit = (page, text) => expect.poll(() => lit(page).allInnerTexts(), { interval: 30 }).toEqual([text])

/** Runs in the page. Notes how much had been recorded when each line was lit. */
function watchLines() {
  window.lines = []
  new MutationObserver(() => {
    const text = document.querySelector('[data-lyric=current]')?.textContent
    if (text && text !== window.lines.at(-1)?.text) window.lines.push({ text, frame: window.recording.length * 128 })
  }).observe(document, { subtree: true, attributes: true, childList: true })
}

async function openLyrics(options) {
  const page = await open({ path: orderOf(0, 1, 2, 3), ...options })
  await page.evaluate(watchLines)
  await button(page, 'Play').click()
  await button(page, 'Lyrics').click()
  await lit(page).waitFor()
  return page
}

const isInView = line => line.evaluate((element) => {
  const [own, list] = [element, element.parentElement].map(part => part.getBoundingClientRect())
  return own.top >= list.top && own.bottom <= list.bottom
})

test('nothing of them is fetched until they are opened', async () => {
  const page = await open({ path: orderOf(0, 1) })
  const hasFetched = () => page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => /lyrics|time=/.test(name)))
  await button(page, 'Play').click()
  await listen(page, 1)
  expect(await hasFetched()).toBe(false)
  await page.keyboard.press('l')
  await expect.poll(hasFetched).toBe(true)
})

test('each line is lit as it is heard: after a tap, in the next card\'s pickup, and on into that card', async () => {
  const page = await openLyrics()
  await expectLit(page, 'Line 6')
  await button(page, 'Line 20').click()
  await expectLit(page, MARKUP_LINE)
  const lines = await page.evaluate(() => window.lines)
  const beats = readBeats(await takeRecording(page))
  expect(beats.find(({ beat }) => beat > 20)).toMatchObject({ card: 0, beat: 40 })
  expect(lines.slice(-5).map(({ text }) => text)).toEqual(['Line 20', 'Line 21', 'Line 22', 'Upbeat', MARKUP_LINE])
  // A mark names its own beat, so a line is placed by the sound itself. Each lies within half a beat of its own.
  for (const [text, card, beat] of [['Line 6', 0, 12], ['Line 21', 0, 42], ['Upbeat', 0, 46], [MARKUP_LINE, 1, 2]]) {
    const heardAt = beats.find(mark => mark.card === card && mark.beat === beat - 1).frame + RATE / 2
    expect(Math.abs(lines.find(line => line.text === text).frame - heardAt), text).toBeLessThan(RATE / 4)
  }
  expect(await panel(page).locator('img').count()).toBe(0)
  expect(await button(page, 'שלום, ים!').evaluate(line => getComputedStyle(line).direction)).toBe('rtl')
})

test('they stay open through skips, for plain notes and for no words, and Back closes them', async () => {
  const page = await openLyrics({ path: orderOf(0, 2, 3, 1) })
  await expectAccessible(page)
  await button(page, 'Next').click()
  await panel(page).getByText('Notes of 2').waitFor()
  expect(await lit(page).count()).toBe(0)
  await button(page, 'Next').click()
  await panel(page).getByText('This card has no words.').waitFor()
  await page.goBack()
  await panel(page).waitFor({ state: 'detached' })
  expect(await button(page, 'Lyrics').count()).toBe(0)
})

test.for(['reduce', 'no-preference'])('the line is kept in view through a seek, with motion on %s', async (reducedMotion) => {
  const page = await openLyrics({ device: { ...LAPTOP, reducedMotion } })
  await button(page, 'Pause').click()
  expect(await isInView(button(page, 'Line 21'))).toBe(false)
  for (const _ of [1, 2]) await button(page, 'Forward 10 seconds').click()
  await expect.poll(() => lit(page).innerText()).toMatch(/Line 2\d/)
  await expect.poll(() => isInView(lit(page))).toBe(true)
})

test('by keyboard, the arrows and Enter go to a line, and Escape gives the focus back', async () => {
  const page = await openLyrics()
  await page.keyboard.press('Space')
  await button(page, 'Play').waitFor()
  const from = Number((await lit(page).innerText()).slice(5))
  for (const key of ['Tab', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key)
  await expectLit(page, `Line ${from + 2}`)
  await page.keyboard.press('Escape')
  await expect.poll(() => page.evaluate(() => document.activeElement.textContent.trim())).toBe('Lyrics')
})

test('on a phone the card keeps its size, among eight buttons', async () => {
  const page = await open({ path: orderOf(2, 0, 1, 3), device: { ...SHORT_PHONE, reducedMotion: 'reduce' } })
  await button(page, 'Play').click()
  await listen(page, 1)
  await button(page, 'Pause').click()
  await pressTool(page, 'Lyrics')
  await panel(page).getByText('Notes of 2').waitFor()
  await panel(page).getByRole('button', { name: 'Close' }).click()
  await button(page, 'Next').click()
  for (const name of ['Discard pile', 'Lyrics']) await button(page, name).waitFor()
  expect(await page.getByRole('button').count()).toBe(8)
  const cardHeight = () => turnedCard(page).evaluate(card => card.offsetHeight)
  const height = await cardHeight()
  await button(page, 'Lyrics').click()
  await lit(page).waitFor()
  expect(await cardHeight()).toBe(height)
  expect(height).toBeGreaterThan(0.58 * 664)
  await expectAccessible(page)
})

test('the notes stand in for a file that does not come', async () => {
  const page = await open({ path: orderOf(0, 1), prepare: page => page.route(/-lyrics\./, route => route.fulfill({ status: 404 })) })
  await button(page, 'Lyrics').click()
  await panel(page).getByText('Notes of 0').waitFor()
})

test('they are in an offline copy, though they were never opened', async () => {
  const host = await startHost({ '/': inject('sites').sung })
  const page = await openKeeping(`${host.origin}/${orderOf(0, 1, 2, 3)}`)
  await save(page)
  host.stop()
  await visit(page)
  for (const name of ['Play', 'Lyrics', 'Line 9']) await button(page, name).click()
  await expectLit(page, 'Line 10')
})

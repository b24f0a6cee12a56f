import { get } from 'node:http'
import { mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { decodeOrder } from '../../../core/order/code.ts'
import { codeIn } from '../../../core/order/link.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { writeFiles } from '../../support/album.ts'
import { launchChromium } from '../../support/chromium.ts'
import { startServer } from '../../support/command.ts'
import { hear, isSilentAtEnd } from '../../support/hearing.ts'
import { markedCard, worstSlip } from '../../support/marks.ts'
import { installRecorder, isReadyToRecord } from '../../support/recorder.ts'
import { RATE } from '../../support/signals.ts'
import { button, turnedCard } from '../../support/sites.ts'

const master = card => encodeWav(markedCard(card, 12), RATE)
const album = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
const pressed = () => readdirSync(join(album, '.shuffledeck/cache'))
let server, browser, page

beforeAll(async () => {
  writeFiles(album, {
    'content/album.json': { title: 'Draft', bpm: 120 },
    'content/cards/a.json': '{ "titel": "<b>Ebb</b>" }',
    'content/cards/b.json': { title: 'Flow' },
    'assets/audio/a.wav': master(0),
    'assets/audio/b.wav': master(1),
  })
  server = await startServer('dev', album)
  browser = await launchChromium()
  page = await (await browser.newContext()).newPage()
  await page.addInitScript(installRecorder)
})

afterAll(async () => {
  server?.stop()
  await browser?.close()
  rmSync(album, { recursive: true, force: true })
})

// One test, since each step edits the album that the last one left.
test('the preview follows an editor\'s work', async () => {
  await page.goto(server.url)
  await page.getByText(/a\.json:1:3: error: There is no "title"/).waitFor()
  writeFiles(album, { 'content/cards/a.json': { title: 'Ebb' } })
  await page.getByText('An album of 2 cards').waitFor()

  const before = pressed()
  writeFiles(album, { 'content/cards/b.json': { title: 'Flood' } })
  await page.getByRole('heading', { name: 'Flood' }).waitFor()
  expect(await turnedCard(page).getAttribute('data-card')).toBe('b')
  expect(pressed()).toEqual(before)

  writeFiles(album, { 'assets/audio/c.wav': master(2), 'content/cards/c.json': { title: 'Slack' } })
  await page.getByRole('heading', { name: 'Slack' }).waitFor()
  expect(pressed()).toHaveLength(before.length + 2)

  writeFiles(album, { 'content/cards/c.json': '{ "title": "<i>Slack' })
  await page.getByRole('alert').getByText(/c\.json:1:\d+: error/).waitFor()
  expect(await page.getByText('Card 1 of 3', { exact: true }).count()).toBe(1)
  rmSync(join(album, 'content/cards/c.json'))
  await page.getByText(/^Card \d of 2$/).first().waitFor()
  expect(await page.getByRole('alert').count()).toBe(0)
})

test('the preview plays a chosen join, four seconds either side', async () => {
  await page.goto(server.url)
  await page.waitForFunction(isReadyToRecord)
  await page.getByText('Try a join').click()
  await page.getByRole('combobox', { name: 'From' }).selectOption({ index: 1 })
  await page.getByRole('combobox', { name: 'Into' }).selectOption({ index: 0 })
  await button(page, 'Hear the join').click()
  await button(page, 'Pause').waitFor()
  await button(page, 'Play').waitFor()

  const heard = await hear(page, 0.8)
  expect(heard.beats.slice(0, 16).map(({ card, beat }) => `${card}:${beat}`).join(' '))
    .toBe('1:16 1:17 1:18 1:19 1:20 1:21 1:22 1:23 0:0 0:1 0:2 0:3 0:4 0:5 0:6 0:7')
  expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
  expect(isSilentAtEnd(heard)).toBe(true)
})

test('the preview joins a card to itself, and the order can still be shared', async () => {
  await page.goto(server.url)
  await page.waitForFunction(isReadyToRecord)
  await page.getByText('Try a join').click()
  await page.getByRole('combobox', { name: 'Into' }).selectOption({ index: 0 })
  await button(page, 'Hear the join').click()
  await button(page, 'Pause').waitFor()
  await button(page, 'Play').waitFor()
  const { beats } = await hear(page, 0.8)
  expect(beats.slice(6, 10).map(({ card, beat }) => `${card}:${beat}`)).toEqual(['0:22', '0:23', '0:0', '0:1'])
  await button(page, 'Share').click()
  const { hash } = new URL(await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue())
  expect(decodeOrder(codeIn(hash), [{ slug: 'b' }, { slug: 'a' }])).toEqual([{ slug: 'a' }, { slug: 'b' }])
})

const ALBUM = { title: 'Draft', bpm: 120 }
const heading = (name, tab = page) => tab.getByRole('heading', { name }).waitFor()

test('the music goes on through saves, and the chosen join stays', async () => {
  await page.goto(server.url)
  await page.waitForFunction(isReadyToRecord)
  await page.getByText('Try a join').click()
  await page.getByRole('combobox', { name: 'From' }).selectOption('b')
  await button(page, 'Play').click()
  await button(page, 'Pause').waitFor()
  for (const title of ['Second', 'Third']) {
    writeFiles(album, { 'content/album.json': { ...ALBUM, title, labels: { shuffle: `${title} deal` } } })
    await heading(title)
  }
  await button(page, 'Third deal').waitFor()
  const heard = await hear(page, 2)
  expect(heard.beats.length).toBeGreaterThan(3)
  expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
  expect(await page.getByRole('combobox', { name: 'From' }).inputValue()).toBe('b')
  const panel = await page.getByRole('complementary', { name: 'Preview' }).boundingBox()
  expect((await page.locator('main').boundingBox()).y).toBeGreaterThanOrEqual(panel.height - 1)
})

test('a page that is not found follows saves, and a named order\'s page keeps to its order', async () => {
  const withOrder = (title, cards) => writeFiles(album, { 'content/album.json': { ...ALBUM, orders: [{ title, slug: 'side', cards }] } })
  const top = () => page.locator('[data-current]').getAttribute('data-card')
  await page.goto(`${server.url}orders/side/`)
  await page.getByText('This page follows your saves.').waitFor()
  withOrder('Side', ['b', 'a'])
  await heading('Side')
  await expect.poll(top).toBe('b')
  await page.getByText('Try a join').click()
  writeFiles(album, { 'content/cards/a.json': { title: 'Ebb again' } })
  await page.getByRole('option', { name: 'Ebb again', includeHidden: true }).first().waitFor({ state: 'attached' })
  expect(await top()).toBe('b')
  withOrder('Turned', ['a', 'b'])
  await heading('Turned')
  await expect.poll(top).toBe('a')
  expect(page.url()).toBe(`${server.url}orders/side/`)
})

test('seven tabs all follow, also once the first is closed and the cache is deleted', async () => {
  const tabs = []
  await page.goto('about:blank')
  for (let count = 0; count < 8; count++) {
    tabs.push(await page.context().newPage())
    await tabs.at(-1).goto(`${server.url}cards/`)
    await tabs.at(-1).getByText('Try a join').waitFor()
  }
  await tabs.shift().close()
  // As a file manager deletes. File by file, it would race the check that still writes there.
  renameSync(join(album, '.shuffledeck'), join(album, '.trash'))
  const { cards } = await (await fetch(`${server.url}preview/album.json`)).json()
  expect((await fetch(server.url + cards[0].sound.opus)).status).toBe(200)
  await tabs[0].reload()
  writeFiles(album, { 'content/cards/a.json': { title: 'In every tab' } })
  for (const tab of tabs) {
    await tab.getByRole('link', { name: 'In every tab' }).waitFor()
    await tab.close()
  }
})

test('the preview answers only under this computer\'s own name', async () => {
  const statusAs = host => new Promise(resolve => get(server.url, { headers: { host } }, response => resolve(response.resume().statusCode)))
  expect([await statusAs('band.example'), await statusAs('localhost:1')]).toEqual([403, 200])
})

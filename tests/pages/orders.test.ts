import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { mapValues } from 'lodash-es'
import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { serveFaultily } from '../support/faulty-server.ts'
import { hear, jumpsIn, silencesIn, startPlaying } from '../support/hearing.ts'
import { cardsIn } from '../support/marks.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { button, dealtOrder, loadedShare, PHONE, pressTool, slider, turnedCard, useBrowser, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const open = useSite('band')

const NAMED = 'orders/side-a/'
const OWN = [5, 3, 1, 0, 2, 4]
const linkTo = order => fragmentOf(order.map(card => ({ slug: slugOf(card) })))
const savedPlaces = page => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes(':place:')).map(([, place]) => place))
const heading = page => page.locator('h1').innerText()
const PLACE = JSON.stringify({ version: 1, order: linkTo(OWN).slice('#order='.length), card: slugOf(3), time: 12 })
/** A fade may hide the first mark. */
const RESUMED = { card: 3, beat: expect.toBeOneOf([24, 25]) }
const withPlace = page => page.addInitScript(place => localStorage['shuffledeck:place:/'] ??= place, PLACE)

describe('a named order', () => {
  test('that is only opened leaves the saved place alone. Play takes it, and that can be undone', async () => {
    const page = await open({ path: NAMED, prepare: withPlace })
    await button(page, 'Resume').waitFor()
    expect([(await dealtOrder(page, 6)).slice(0, 3), await savedPlaces(page)]).toEqual([[4, 2, 0], [PLACE]])
    await button(page, 'Play').click()
    await listen(page, 1.5)
    await button(page, 'Undo').click()
    const { beats } = await hear(page, 1.5)
    expect([beats[0].card, beats.find(({ card }) => card !== 4)]).toMatchObject([4, RESUMED])
    expect([new URL(page.url()).pathname, await heading(page)]).toEqual(['/', 'Marks'])
  })

  test('offers Resume after a reload', async () => {
    const { page } = await startPlaying(open, { path: NAMED })
    await button(page, 'Next').click()
    await page.getByText('Card 2 of 6').first().waitFor()
    await page.reload()
    await button(page, 'Resume').click()
    await turnedCard(page).waitFor()
    expect([(await dealtOrder(page, 5)).slice(0, 2), await heading(page)]).toEqual([[2, 0], 'Side A'])
  })

  test('is only offered to a listener with their own, also after Back and Forward', async () => {
    const { page } = await startPlaying(open, { path: linkTo(OWN) })
    const address = page.url()
    await page.getByRole('link', { name: 'Side A' }).click()
    await button(page, 'Play this order').waitFor()
    await page.goBack()
    await button(page, 'Play this order').waitFor({ state: 'detached' })
    expect(page.url()).toBe(address)
    await page.goForward()
    await button(page, 'Play this order').waitFor()
    expect([await dealtOrder(page, 6), jumpsIn((await hear(page, 0.5)).beats, OWN)]).toEqual([OWN, []])

    await button(page, 'Play this order').click()
    await listen(page, 1.5)
    await page.goBack()
    await page.getByText('This link has another order').waitFor()
    expect(page.url()).toBe(address)
    const heard = await hear(page, 0.5)
    expect([cardsIn(heard.beats), silencesIn(heard)]).toEqual([[5, 4], []])
  })

  test('gives way to the table after Shuffle, with the queue still open, and its link works again', async () => {
    const page = await open({ path: NAMED })
    expect(await page.locator('header').first().textContent()).toMatch(/Side A.*The tests/s)
    await button(page, 'Queue').click()
    await page.getByRole('region', { name: 'Queue' }).waitFor()
    await button(page, 'Shuffle').click()
    await expect.poll(() => heading(page)).toBe('Marks')
    expect(await page.getByRole('region', { name: 'Queue' }).isVisible()).toBe(true)
    await page.goBack()
    await page.getByRole('region', { name: 'Queue' }).waitFor({ state: 'detached' })
    await expect.poll(() => new URL(page.url()).pathname).toBe('/')
    expect(await page.title()).toBe('Marks · The tests')
    await page.getByRole('link', { name: 'Side A' }).click()
    await button(page, 'Play').click()
    expect(cardsIn((await hear(page, 1.5)).beats)).toEqual([4])
  })

  test('is reached from More on a phone, which closes', async () => {
    const page = await open({ device: PHONE })
    await button(page, 'More').click()
    await page.getByRole('link', { name: 'Side A' }).click()
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    await page.locator('[data-current]').tap()
    expect(cardsIn((await hear(page, 1.5)).beats)).toEqual([4])
  })
})

describe('an order that was arranged and then set aside', () => {
  async function arrangeThenPlayNamed() {
    const { page } = await startPlaying(open, { path: linkTo(OWN) })
    await button(page, 'Queue').click()
    await page.getByRole('region', { name: 'Queue' }).getByRole('button', { name: 'Move' }).nth(5).press('ArrowUp')
    await expect.poll(() => dealtOrder(page, 6)).toEqual(ARRANGED)
    await button(page, 'Next').click()
    await page.getByText('Card 2 of 6').first().waitFor()
    await page.getByRole('link', { name: 'Side A' }).click()
    await button(page, 'Play this order').click()
    await button(page, 'Undo').waitFor()
    return page
  }
  const ARRANGED = [5, 3, 1, 0, 4, 2]

  test('is there after a reload and in another tab, with its place', async () => {
    const page = await arrangeThenPlayNamed()
    await page.reload()
    await page.getByText('You left off at “Number 4”').waitFor()
    const opening = page.context().waitForEvent('page')
    await page.evaluate(link => window.open(link, '_blank', 'noopener'), `/${linkTo([0, 1, 2, 3, 4, 5])}`)
    const second = await opening
    await button(second, 'Last order').click()
    await expect.poll(async () => (await dealtOrder(second, 6)).slice(0, 3)).toEqual([4, 2, 0])
    await button(second, 'Last order').click()
    await expect.poll(() => dealtOrder(second, 5)).toEqual(ARRANGED.slice(1))
  })

  test('comes back by Undo, which keeps the one on the table', async () => {
    const page = await arrangeThenPlayNamed()
    await button(page, 'Undo').click()
    await expect.poll(() => dealtOrder(page, 5)).toEqual(ARRANGED.slice(1))
    await button(page, 'Last order').click()
    await expect.poll(async () => (await dealtOrder(page, 6)).slice(0, 3)).toEqual([4, 2, 0])
  })
})

test('Resume outlasts a damaged link, Save data and a look at a named order, and then leads to the place', async () => {
  const page = await open({ path: '#order=1abc', prepare: withPlace })
  await page.getByText('link is damaged').waitFor()
  await pressTool(page, 'Save data')
  await page.getByRole('link', { name: 'Side A' }).click()
  await expect.poll(() => heading(page)).toBe('Side A')
  await button(page, 'Resume').click()
  await turnedCard(page).waitFor()
  expect((await hear(page, 2)).beats[0]).toMatchObject(RESUMED)
  expect([new URL(page.url()).pathname, await button(page, 'Play this order').count()]).toEqual(['/', 0])
})

test('a party stays in the address on each page that is looked at, and a reload there leads back to it', async () => {
  const party = `${linkTo(OWN)}&at=${Math.round(Date.now() / 1000) + 3600}`
  const page = await open({ path: party })
  const address = () => page.url().replace(new URL(page.url()).origin, '')
  await button(page, 'Join').waitFor()
  for (const [name, route] of [['Side A', `/${NAMED}`], ['All cards', '/cards/'], ['Number 1', '/cards/card-1/']]) {
    await page.getByRole('link', { name }).first().click()
    await expect.poll(address).toBe(route + party)
  }
  await page.goBack()
  await expect.poll(address).toBe(`/cards/${party}`)
  await page.reload()
  await button(page, 'Join').waitFor()
  expect(address()).toBe(`/cards/${party}`)
})

test('the embed stores no order, and its link opens the full page at its place', async () => {
  const { page } = await startPlaying(open, { path: `embed/${linkTo(OWN)}` })
  await button(page, 'Next').click()
  await page.getByText('Card 2 of 6').first().waitFor()
  await slider(page, 'Seek').fill('10')
  await listen(page, 2)
  const [popup] = await Promise.all([page.context().waitForEvent('page'), page.locator('h1 a').click()])
  await popup.waitForLoadState()
  expect(await page.evaluate(() => Object.keys(localStorage).filter(key => key.includes(':place:')))).toEqual([])
  const full = await open({ url: popup.url() })
  await button(full, 'Play').click()
  const [first] = (await hear(full, 2)).beats
  expect([first.card, first.beat >= 23]).toEqual([3, true])
  await expect.poll(() => new URL(full.url()).hash).toBe(linkTo(OWN))
})

test('a shuffle can be undone', async () => {
  const { page, order } = await startPlaying(open)
  await button(page, 'Shuffle').click()
  await listen(page, 1)
  await button(page, 'Last order').click()
  await expect.poll(() => dealtOrder(page, 6)).toEqual(order)
})

test('the deck\'s end offers what was heard, outlasts another notice, and leaves the controls clear at 780 × 280', async () => {
  const { page } = await startPlaying(open, { path: linkTo(OWN) })
  await slider(page, 'Place in the deck').fill('6')
  await page.getByText('Number 4', { exact: true }).first().waitFor()
  await slider(page, 'Seek').fill('23')
  await button(page, 'Share it').waitFor()
  await pressTool(page, 'Save data')
  await page.getByText('Saving data').waitFor()

  await page.setViewportSize({ width: 780, height: 280 })
  const [notices, controls] = await Promise.all(['.notice-place', '.controls'].map(part => page.locator(part).boundingBox()))
  expect([notices.y >= 0, notices.y + notices.height <= controls.y, controls.y + controls.height <= 280]).toEqual([true, true, true])
  await pressTool(page, 'Save data')
  await page.getByText('Saving data').waitFor({ state: 'detached' })
  await button(page, 'Share it').click()
  expect(new URL(await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue()).hash).toBe(linkTo([5, 4]))
})

describe('a remaster that is published while the page is open', () => {
  const openAt = useBrowser()

  /** Every sound gets a new address, and the old ones go. */
  async function openAndRemaster() {
    const site = inject('sites').band
    const server = await serveFaultily(site)
    onTestFinished(server.stop)
    const page = await openAt({ url: server.url, prepare: withPlace })
    await loadedShare(page, 0.1)
    const album = JSON.parse(readFileSync(join(site, JSON.parse(readFileSync(join(site, 'release.json'))).album)))
    const cards = album.cards.map(card => ({ ...card, sound: mapValues(card.sound, file => `${file}?remastered`) }))
    const replies = { '/release.json': { version: 1, album: 'new.json' }, '/new.json': { ...album, cards } }
    server.fail(/^\/\w+\.json|card-.*(opus|mp3)$/, ({ url }, response) => response.writeHead(replies[url] ? 200 : 404).end(JSON.stringify(replies[url])))
    return page
  }

  test('resumes at the saved place', async () => {
    const page = await openAndRemaster()
    await button(page, 'Resume').click()
    await turnedCard(page).waitFor()
    const { beats } = await hear(page, 2)
    expect(beats[0]).toMatchObject(RESUMED)
  })

  test('is what Download saves, and saves only once', async () => {
    const page = await openAndRemaster()
    await page.waitForFunction(isReadyToRecord)
    let downloads = 0
    page.on('download', () => downloads++)
    await Promise.all([page.waitForEvent('download', { timeout: 90_000 }), button(page, 'Download').click()])
    await page.keyboard.press('Escape')
    await button(page, 'Download').click()
    await page.getByRole('link', { name: 'Save again' }).waitFor()
    await page.waitForTimeout(500)
    expect(downloads).toBe(1)
  })
})

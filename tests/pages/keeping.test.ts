import { createServer } from 'node:http'
import { describe, expect, onTestFinished, test } from 'vitest'
import { listen as listenOn } from '../../press/site/server/listen.ts'
import { expectAccessible } from '../support/access.ts'
import { hear, isSilentAtEnd, jumpsIn, silencesIn, startPlaying } from '../support/hearing.ts'
import { cardsIn, worstSlip } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { peakOf, RATE } from '../support/signals.ts'
import { button, dealtOrder, loadedShare, PHONE, pressTool, slider, useSite } from '../support/sites.ts'
import { fingerOn } from '../support/touch.ts'

const openShort = useSite('short')
const openRevised = useSite('revised')
const openLong = useSite('long')

async function sharedLink(page) {
  await pressTool(page, 'Share')
  const link = new URL(await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue())
  await page.keyboard.press('Escape')
  return link
}

async function playedCards(page, seconds) {
  await button(page, 'Play').click()
  return cardsIn((await hear(page, seconds)).beats)
}

const row = (page, card) => page.getByRole('listitem').filter({ hasText: `Number ${card}` })

describe('a shared link', () => {
  test('plays the same order on another device, and its survivors after the album has changed', async () => {
    const page = await openShort()
    const order = await dealtOrder(page, 8)
    const { hash } = await sharedLink(page)
    expect((await playedCards(await openShort({ path: hash, device: PHONE }), 6)).slice(0, 3)).toEqual(order.slice(0, 3))

    const later = await openRevised({ path: hash })
    expect((await playedCards(later, 10.5)).slice(0, 8)).toEqual([...order.filter(card => card !== 2 && card !== 5), 8, 9])
  })

  test('that is damaged gets a notice and a shuffle, and one pasted into the open tab is played', async () => {
    const first = await openShort()
    const order = await dealtOrder(first, 8)
    const link = await sharedLink(first)
    const page = await openShort({ path: link.hash.slice(0, -6) })
    await page.getByText('That link is damaged').waitFor()
    expect(await dealtOrder(page, 8)).toHaveLength(8)
    await page.goto(link.href)
    await expect.poll(() => dealtOrder(page, 8)).toEqual(order)
  })

  test('that is pasted before the page has once been idle is played too', async () => {
    const first = await openShort()
    const order = await dealtOrder(first, 8)
    const link = await sharedLink(first)
    const neverIdle = page => page.addInitScript(() => window.requestIdleCallback = () => 0)
    const page = await openShort({ path: link.hash.slice(0, -6), prepare: neverIdle })
    await page.getByText('That link is damaged').waitFor()
    await page.goto(link.href)
    await expect.poll(() => dealtOrder(page, 8)).toEqual(order)
  })

  test('goes to the clipboard and the share sheet, and its dialog is fetched only when asked for', async () => {
    const page = await openShort({ prepare: page => page.addInitScript(() => navigator.share = async data => window.shared = data) })
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    await dealtOrder(page, 8)
    const scripts = await page.evaluate(() => Promise.all(performance.getEntriesByType('resource')
      .filter(({ name }) => name.endsWith('.js')).map(async ({ name }) => (await fetch(name)).text())))
    expect(scripts.join()).toContain('data-swipable')
    expect(scripts.join()).not.toMatch(/clipboard\.writeText|enterkeyhint:|aria-posinset/)

    const { href } = await sharedLink(page)
    await pressTool(page, 'Share')
    expect(await page.getByRole('dialog').innerText()).toMatch(/this is order\s+[\d,]+\s+out of\s+40,320/i)
    await button(page, 'Copy link').click()
    await button(page, 'Send it').click()
    expect(await page.evaluate(async () => [await navigator.clipboard.readText(), window.shared.url])).toEqual([href, href])
  })
})

describe('arranging', () => {
  test('by touch, mouse and keys never disturbs the music, and the link follows', async () => {
    const { page, order: [a, b, c, d, e, f] } = await startPlaying(openLong, { device: PHONE })
    await pressTool(page, 'Queue')
    const finger = await fingerOn(page, button(row(page, d), 'Move'))
    await finger.moveTo(0, -2 * 58, 300)
    await finger.lift()
    await expect.poll(() => dealtOrder(page, 6)).toEqual([a, d, b, c, e, f])

    await button(row(page, b), 'Move').dragTo(button(row(page, c), 'Move'))
    await button(row(page, f), 'Move').focus()
    await page.keyboard.press('ArrowUp')
    await page.getByText(`Number ${f} moved to 5 of 6`).waitFor()
    await page.keyboard.press('ArrowUp')
    const order = [a, d, c, f, b, e]
    await expect.poll(() => dealtOrder(page, 6)).toEqual(order)
    expect(jumpsIn((await hear(page, 0.5)).beats, order)).toEqual([])

    await button(page, 'Next').click()
    const heard = await hear(page, 2)
    expect(cardsIn(heard.beats)).toEqual([a, d])
    expect(silencesIn(heard)).toEqual([])
    await button(page, 'Close').click()
    expect(await dealtOrder(await openLong({ path: (await sharedLink(page)).hash }), 6)).toEqual(order)
  })

  test('card by card, picked or typed, changes over on the beat, and the address follows', async () => {
    const first = await openLong()
    const { page, order } = await startPlaying(openLong, { path: (await sharedLink(first)).hash })
    await pressTool(page, 'Queue')
    await button(page, 'Deal by hand').click()
    const dialog = page.getByRole('dialog')
    for (const card of [order[4], order[1]]) await button(dialog, `Number ${card}`).click()
    await button(dialog, 'Undo').click()
    await dialog.getByRole('textbox').fill(`ber ${order[2]}`)
    await page.keyboard.press('Enter')
    await button(dialog, 'Play this order').click()

    const heard = await hear(page, 2)
    expect(cardsIn(heard.beats)).toEqual([order[0], order[4]])
    expect(worstSlip(heard.beats)).toBeLessThanOrEqual(1)
    expect(await dealtOrder(page, 6)).toEqual([4, 2, 0, 1, 3, 5].map(index => order[index]))
    expect(page.url()).toBe((await sharedLink(page)).href)
  })
})

test('cards of one group are heard apart, across a reshuffle too', async () => {
  const isLow = (await playedCards(await openRevised(), 14)).map(card => card < 5)
  expect(isLow.length).toBeGreaterThan(9)
  expect(isLow.filter((low, index) => low && isLow[index - 1])).toEqual([])
})

describe('a returning listener', () => {
  async function leaveInSecondCard() {
    const { page, order } = await startPlaying(openLong)
    await button(page, 'Next').click()
    await listen(page, 1)
    await button(page, 'Forward 10 seconds').click()
    return { page, order, left: (await hear(page, 1)).beats.at(-1) }
  }

  test('is offered the same order and place, also after a visit with no listening', async () => {
    const { page, order, left } = await leaveInSecondCard()
    for (const _ of [1, 2]) {
      await page.reload()
      await page.getByText(`You left off at “Number ${order[1]}”, card 2 of 6`).waitFor()
    }
    await expectAccessible(page)
    await button(page, 'Resume').click()
    await loadedShare(page, 0.1)
    const [back] = (await hear(page, 2.5)).beats
    expect(back.card).toBe(order[1])
    expect(back.beat).toBeGreaterThanOrEqual(left.beat)
    expect(back.beat).toBeLessThan(left.beat + 10)
    expect(await dealtOrder(page, 5)).toEqual(order.slice(1))
  })

  test('who comes by a link gets the link\'s order', async () => {
    const { page, order } = await leaveInSecondCard()
    const other = await openLong()
    await expect.poll(async () => button(other, 'Shuffle').click().then(() => dealtOrder(other, 6))).not.toEqual(order)
    const shared = await dealtOrder(other, 6)
    const { href } = await sharedLink(other)
    await page.goto('about:blank')
    await page.goto(href)
    expect(await dealtOrder(page, 6)).toEqual(shared)
    expect(await button(page, 'Resume').count()).toBe(0)
  })

  test.for(Object.entries({
    blocked: () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('denied') }),
    full: () => Storage.prototype.setItem = () => JSON.parse('no room'),
    damaged: () => localStorage.setItem('shuffledeck:place:/', '{"version":1,"order":"1'),
  }))('whose storage is %s hears the music all the same', async ([, spoil]) => {
    const page = await openShort({ prepare: page => page.addInitScript(spoil) })
    expect((await playedCards(page, 3.5)).length).toBeGreaterThan(1)
  })
})

test('the sleep timer fades out at the card\'s end in a hidden tab that runs no code, and Play goes on', async () => {
  const { page, order } = await startPlaying(openLong)
  await button(page, 'Sleep timer').click()
  await button(page, 'After this card').click()
  await slider(page, 'Seek').fill('14')
  await listen(page, 0.3)
  await page.evaluate(() => {
    Object.defineProperty(document, 'visibilityState', { value: 'hidden' })
    document.dispatchEvent(new Event('visibilitychange'))
    for (const until = performance.now() + 10_500; performance.now() < until;);
  })
  const heard = await hear(page, 1.5)
  expect(isSilentAtEnd(heard)).toBe(true)
  const cardStart = heard.beats.find(({ beat }) => beat === 30).frame - 15 * RATE
  const levelAt = second => peakOf(cardStart + (second - 0.5) * RATE, cardStart + second * RATE, frame => heard.left[frame]) / 0.48
  expect([16, 20, 24].map(levelAt)).toEqual([expect.closeTo(1, 1), expect.closeTo(0.6, 0.7), expect.closeTo(0, 1.5)])
  expect(new Set(heard.beats.map(({ card }) => card))).toEqual(new Set([order[0]]))

  await button(page, 'Play').click()
  expect((await hear(page, 2)).beats.at(-1)).toMatchObject({ card: order[1], level: expect.closeTo(1, 0.5) })
})

test('the snippet puts a small player of that order in another site\'s page', async () => {
  const page = await openShort({ device: PHONE })
  const order = await dealtOrder(page, 8)
  await pressTool(page, 'Share')
  await page.getByText('Embed it in a page').click()
  const snippet = await page.getByRole('textbox', { name: 'Embed code' }).inputValue()
  const blog = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(`<meta name="viewport" content="width=device-width">${snippet}`))
  onTestFinished(() => void blog.close())
  await page.goto(await listenOn(blog, '127.0.0.1', 0))

  const frame = page.frames()[1]
  expect(await dealtOrder(frame, 8)).toEqual(order)
  await expectAccessible(frame)
  expect(await frame.evaluate(() => document.documentElement.scrollHeight <= innerHeight)).toBe(true)
  expect((await playedCards(frame, 4.5)).slice(0, 2)).toEqual(order.slice(0, 2))
})

import { readFileSync } from 'node:fs'
import { sum } from 'lodash-es'
import { describe, expect, inject, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { expectAccessible } from '../support/access.ts'
import { letSoundCardLag, setClockWrong } from '../support/clocks.ts'
import { hear, jumpsIn, silencesIn } from '../support/hearing.ts'
import { startHost } from '../support/host.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button, currentSlug, dealtOrder, LAPTOP, pressTool, SHORT_PHONE, useBrowser, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const ORDER = [3, 0, 5, 1, 4, 2]
const PLAIN = fragmentOf(ORDER.map(card => ({ slug: slugOf(card) })))
const open = useSite('long')
const openAt = useBrowser()

const startedAgo = seconds => Math.round(Date.now() / 1000 - seconds)
const linkAt = start => `${PLAIN}&at=${start}`
const says = (page, text) => page.getByRole('status').getByText(text).waitFor()
const isTogether = page => page.locator('.now-playing').getByText('Together').waitFor()
const savedPlace = page => page.evaluate(() => localStorage.getItem('shuffledeck:place:/'))

async function join(page) {
  await button(page, 'Join').click()
  await isTogether(page)
}

/** The sound that is recorded must be on the party's own beat. How near to it is for the benchmark to say. */
async function expectOnTheBeat(page, start) {
  const { beats } = await hear(page, 1.2)
  const { frames, now } = await page.evaluate(() =>
    ({ frames: window.recording.length * 128, now: performance.timeOrigin + performance.now() }))
  const { card, beat, frame } = beats.at(-1)
  const played = 24 * ORDER.indexOf(card) + beat / 2 + (frames - frame) / RATE
  expect(Math.abs(played - (now / 1000 - start))).toBeLessThan(0.25)
  return beats
}

describe('joining', () => {
  test.for([90_000, -3_600_000])('late, with a clock that is %i ms wrong, comes in at the party\'s card and place', async (error) => {
    const start = startedAgo(55)
    const page = await open({ path: linkAt(start), prepare: page => page.addInitScript(setClockWrong, error) })
    await join(page)
    const beats = await expectOnTheBeat(page, start)
    expect(beats[0].card).toBe(5)
    expect(page.url()).toContain(linkAt(start))
  })

  test('early counts down in the listener\'s zone, keeps the card down, and starts by itself on the first beat', async () => {
    const start = startedAgo(-20)
    const device = { ...SHORT_PHONE, timezoneId: 'Asia/Kathmandu', locale: 'en-GB' }
    const page = await open({ path: linkAt(start), device })
    const tableHeight = () => page.locator('.table').evaluate(table => table.offsetHeight)
    await says(page, new Date(1000 * start).toLocaleTimeString('en-GB', { timeZone: device.timezoneId, hour: 'numeric', minute: '2-digit' }))
    expect(await page.getByRole('timer').innerText()).toMatch(/^Starts in 0:\d\d$/)
    expect(await page.getByRole('button').count()).toBe(8)
    const height = await tableHeight()
    await button(page, 'Join').click()
    await says(page, 'You are in.')
    expect(await page.locator('[data-swipable]').count()).toBe(0)
    await isTogether(page)
    expect((await expectOnTheBeat(page, start))[0]).toMatchObject({ card: 3, beat: 0 })
    expect(Math.abs(await tableHeight() - height)).toBeLessThan(0.02 * height)
  })

  test('a sound card that falls behind is caught up with in small steps, with no click and no gap', async () => {
    const page = await open({ path: linkAt(startedAgo(2)), prepare: page => page.addInitScript(letSoundCardLag) })
    await join(page)
    await page.evaluate(() => window.soundCardLag = () => 0.06)
    const recording = await hear(page, 22)
    const jumps = jumpsIn(recording.beats, ORDER)
    expect(silencesIn(recording)).toEqual([])
    expect(sum(jumps)).toBeGreaterThan(0.03)
    expect(Math.max(...jumps.map(Math.abs))).toBeLessThanOrEqual(0.012)
  })
})

describe('leaving', () => {
  test('by a pause or a skip says so, and Join leads back, also from the gallery', async () => {
    const start = startedAgo(3)
    const page = await open({ path: linkAt(start) })
    await join(page)
    await button(page, 'Pause').click()
    await says(page, 'You have left the party. It goes on without you.')
    await expectAccessible(page)
    await join(page)
    await button(page, 'Shuffle').click()
    await says(page, 'listening on your own')
    await page.getByRole('link', { name: 'All cards' }).click()
    await page.locator('.dock').getByRole('button', { name: 'Join' }).click()
    await page.goBack()
    await isTogether(page)
    await expectOnTheBeat(page, start)
  })

  test('by an outage says so, and Join leads back once it is over', async () => {
    const host = await startHost({ '/': inject('sites').long })
    host.fault = (url, response) => url.includes('/card-0.') && response.writeHead(404).end()
    const start = startedAgo(3)
    const page = await openAt({ url: `${host.origin}/${linkAt(start)}` })
    await join(page)
    await expect.poll(() => page.getByText('The sound did not come in time').count(), { timeout: 30_000 }).toBe(1)
    host.fault = undefined
    await page.evaluate(() => dispatchEvent(new Event('online')))
    await join(page)
    await expectOnTheBeat(page, start)
  })

  test('at the end, the listener\'s own place has been kept, and Resume leads to it', async () => {
    const page = await open()
    const own = await dealtOrder(page, 6)
    for (const name of ['Play', 'Next']) await button(page, name).click()
    await listen(page, 1.5)
    await button(page, 'Pause').click()
    await expect.poll(async () => JSON.parse(await savedPlace(page)).time).toBeGreaterThan(0.5)
    const place = await savedPlace(page)
    await page.goto(page.url() + linkAt(startedAgo(6 * 24 - 20)))
    await page.reload()
    await page.waitForFunction(isReadyToRecord)
    await join(page)
    await says(page, 'The party is over.')
    await listen(page, 1)
    expect(await savedPlace(page)).toBe(place)
    await button(page, 'Resume').click()
    await expect.poll(() => currentSlug(page)).toBe(slugOf(own[1]))
  })
})

test.for([
  ['that is over', () => startedAgo(3600), 'That party is over'],
  ['whose time is damaged', () => 'eight', 'time is damaged'],
])('a party %s plays as a plain link, and says why', async ([, startOf, reason]) => {
  const page = await open({ path: linkAt(startOf()) })
  await says(page, reason)
  expect([await dealtOrder(page, 6), await button(page, 'Join').count()]).toEqual([ORDER, 0])
  await button(page, 'Play').click()
  expect((await hear(page, 1)).beats[0]).toMatchObject({ card: 3, beat: 0 })
  await expect.poll(() => savedPlace(page)).toContain('card-3')
})

describe('Listen together', () => {
  const linkIn = page => page.getByRole('textbox', { name: 'Link' }).inputValue()

  test('makes a link for now by the host\'s clock, and its maker joins', async () => {
    const page = await open({ path: PLAIN, device: SHORT_PHONE, prepare: page => page.addInitScript(setClockWrong, -90_000) })
    const before = startedAgo(2)
    await pressTool(page, 'Listen together')
    const startIn = async () => Number((await linkIn(page)).split(`${PLAIN}&at=`)[1])
    await expect.poll(startIn).toBeGreaterThanOrEqual(before)
    const start = await startIn()
    expect(start).toBeLessThanOrEqual(startedAgo(-2))
    await join(page)
    await expectOnTheBeat(page, start)
    expect(page.url()).toContain(linkAt(start))
  })

  test('makes one for a time in the maker\'s zone, with a calendar file, and none for the past', async () => {
    const page = await open({ path: PLAIN, device: { ...LAPTOP, timezoneId: 'America/New_York' } })
    await button(page, 'Listen together').click()
    const time = page.locator('[type=datetime-local]')
    await time.fill('2020-03-05T20:00')
    await page.getByRole('alert').getByText('still to come').waitFor()
    await time.fill('2099-07-03T20:00')
    expect(await linkIn(page)).toContain(linkAt(Date.parse('2099-07-04T00:00Z') / 1000))
    await expectAccessible(page)
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name: 'Add to calendar' }).click()])
    expect(download.suggestedFilename()).toBe('Marks.ics')
    expect(readFileSync(await download.path(), 'utf8').replaceAll('\r\n ', '').split('\r\n')).toEqual(expect.arrayContaining([
      'DTSTART:20990704T000000Z', 'DTEND:20990704T000224Z', `URL:${await linkIn(page)}`,
    ]))
  })
})

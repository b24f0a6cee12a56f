import { readFileSync } from 'node:fs'
import { sum } from 'lodash-es'
import { describe, expect, inject, test } from 'vitest'
import { expectAccessible } from '../support/access.ts'
import { letSoundCardLag, setClockWrong } from '../support/clocks.ts'
import { hear, isSilentAtEnd, jumpsIn, silencesIn } from '../support/hearing.ts'
import { startHost } from '../support/host.ts'
import { expectOnTheBeat, isTogether, join, linkAt, ORDER, PLAIN, says, startedAgo } from '../support/parties.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { button, currentSlug, dealtOrder, LAPTOP, pressTool, SHORT_PHONE, useBrowser, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const open = useSite('long')
const openAt = useBrowser()

const savedPlace = page => page.evaluate(() =>
  Object.entries(localStorage).find(([key]) => key.includes(':place:') && !key.endsWith('-passing'))?.[1])
const linkIn = page => page.getByRole('textbox', { name: 'Link' }).inputValue()
const startIn = async page => Number(/&at=(\d+)/.exec(await linkIn(page))[1])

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
    const tableHeight = () => page.locator('.deck-table').evaluate(table => table.offsetHeight)
    await says(page, new Date(1000 * start).toLocaleTimeString('en-GB', { timeZone: device.timezoneId, hour: 'numeric', minute: '2-digit' }))
    expect(await page.getByRole('timer').innerText()).toMatch(/^Starts in 0:\d\d$/)
    // A phone's eight, with the calendar and Leave
    expect(await page.getByRole('button').count()).toBe(10)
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
  test('the wait, which has silenced its maker\'s card, gives back their own place', async () => {
    const page = await open({ path: PLAIN, device: SHORT_PHONE })
    for (const name of ['Play', 'Next']) await button(page, name).click()
    await listen(page, 2)
    await pressTool(page, 'Listen together')
    await page.getByRole('radio', { name: 'Later' }).check()
    const start = await startIn(page)
    await button(page, 'Join').dblclick()
    await says(page, 'You are in.')
    await page.getByRole('timer').waitFor()
    expect([isSilentAtEnd(await hear(page, 1)), await page.locator('[data-swipable]').count()]).toEqual([true, 0])
    await expectAccessible(page)
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Add to calendar').click()])
    expect(readFileSync(await download.path(), 'utf8').replaceAll('\r\n ', '')).toContain(linkAt(start))

    await button(page, 'Leave').click()
    await expect.poll(() => currentSlug(page)).toBe(slugOf(ORDER[1]))
    expect([await page.getByRole('timer').count(), page.url().includes('&at=')]).toEqual([0, false])
    await button(page, 'Play').click()
    const { card, beat } = (await hear(page, 1.2)).beats.at(-1)
    expect([card, beat > 3]).toEqual([ORDER[1], true])
  })

  test('from the gallery on a phone, after a reload there, gives back the listener\'s own order', async () => {
    const page = await open({ device: SHORT_PHONE })
    const own = await dealtOrder(page, 6)
    for (const name of ['Play', 'Next']) await button(page, name).click()
    await listen(page, 1.5)
    const link = linkAt(startedAgo(3))
    await page.goto(page.url() + link)
    await join(page)
    await button(page, 'More').click()
    await page.getByRole('link', { name: 'All cards' }).click()
    await expect.poll(() => page.url()).toContain(`/cards/${link}`)
    await page.reload()
    await button(page, 'Join').click()
    await says(page, 'You are listening together.')
    await button(page, 'Leave').click()
    await page.locator('.mini-player').getByText(`Number ${own[1]}`).waitFor()
    await expect.poll(() => page.url()).not.toContain('&at=')
  })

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
  test('makes a link for now that leaves time to come, by the host\'s clock, and keeps to it once it is sent', async () => {
    const page = await open({ path: PLAIN, device: SHORT_PHONE, prepare: page => page.addInitScript(setClockWrong, -90_000) })
    await pressTool(page, 'Listen together')
    await expect.poll(() => startIn(page)).toBeGreaterThanOrEqual(startedAgo(-44))
    expect(await startIn(page)).toBeLessThanOrEqual(startedAgo(-61))
    await button(page, 'Copy link').click()
    const link = await linkIn(page)
    await page.keyboard.press('Escape')
    await button(page, 'Join').click()
    await says(page, 'You are in.')
    expect(page.url()).toBe(link)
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

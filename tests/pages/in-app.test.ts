// An app's browser is played by its name and its share sheet. No real app is tried.
import { expect, test } from 'vitest'
import { expectAxeClean } from '../support/access.ts'
import { button, dealtOrder, PHONE, pressTool, useSite } from '../support/sites.ts'

const ANDROID_APP = { ...PHONE, userAgent: 'Mozilla/5.0 (Linux; Android 14; wv) Version/4.0 Chrome/156.0 Mobile Safari/537.36' }
const IOS_APP = { ...PHONE, userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Mobile/15E148 Instagram 350.0' }

const open = useSite('keepsake')
const linkIn = page => page.getByRole('dialog').getByRole('textbox', { name: 'Link' }).inputValue()

test('with no way to save, Download makes nothing, and gives this order\'s link for the browser', async () => {
  const page = await open({ device: ANDROID_APP })
  const order = await dealtOrder(page, 5)
  await pressTool(page, 'Download')
  await page.getByText('open it in your browser, such as Chrome').waitFor()
  expect([page.workers().length, await page.getByRole('progressbar').count()]).toEqual([0, 0])
  await expectAxeClean(page)
  expect(await dealtOrder(await open({ url: await linkIn(page) }), 5)).toEqual(order)

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Try here anyway').click()])
  expect(download.suggestedFilename()).toMatch(/\.mp3$/)
})

test('the share sheet gets the file within a tap, and if it refuses, the dialog leads to Safari', async () => {
  function addShareSheet() {
    navigator.canShare = () => true
    navigator.share = async ({ files: [{ type, size }] }) => {
      if (window.shared) throw new DOMException('', 'NotAllowedError')
      window.shared = [type, size > 50_000, navigator.userActivation.isActive]
    }
  }
  const page = await open({ device: IOS_APP, prepare: page => page.addInitScript(addShareSheet) })
  await pressTool(page, 'Download')
  await button(page, 'Save').click()
  expect(await page.evaluate(() => window.shared)).toEqual(['audio/mpeg', true, true])
  await button(page, 'Save').click()
  await page.getByText('open it in your browser, such as Safari').waitFor()
})

test('a party goes to a web calendar, with its time and its link', async () => {
  const page = await open({ device: { ...IOS_APP, timezoneId: 'UTC' } })
  await pressTool(page, 'Listen together')
  const year = new Date().getFullYear() + 1
  await page.locator('[type=datetime-local]').fill(`${year}-01-01T20:00`)
  const { host, searchParams } = new URL(await page.getByRole('link', { name: 'Add to calendar' }).getAttribute('href'))
  expect([host, searchParams.get('dates'), searchParams.get('details')])
    .toEqual(['calendar.google.com', `${year}0101T200000Z/${year}0101T200005Z`, await linkIn(page)])
  await page.getByText('For another calendar').waitFor()

  // The countdown's icon leads to the same link.
  const guest = await open({ device: IOS_APP, url: await linkIn(page) })
  await button(guest, 'Add to calendar').click()
  await expect.poll(() => guest.evaluate(() => document.activeElement.host)).toBe('calendar.google.com')
})

import { range } from 'lodash-es'
import { expect, test } from 'vitest'
import { encodeOrder } from '../../core/index.ts'
import { expectAxeClean } from '../support/access.ts'
import { hear, isSilentAtEnd, startPlaying } from '../support/hearing.ts'
import { isReadyToRecord } from '../support/recorder.ts'
import { button, LAPTOP, pressTool, SHORT_PHONE, slider, SMALL_PHONE, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const open = useSite('long')
const notice = (page, text) => page.locator('.notice', { hasText: text })
const focused = page => page.evaluate(() => document.activeElement.ariaLabel)

async function reload(page) {
  await page.reload()
  await page.waitForFunction(isReadyToRecord)
}

/** A listener who has a place, and who knows all cards but the last */
async function comeBack(device) {
  const { page } = await startPlaying(open, { device: { ...device, reducedMotion: 'reduce' } })
  await button(page, 'Pause').click()
  const known = JSON.stringify({ version: 1, order: encodeOrder(range(5).map(card => ({ slug: slugOf(card) }))) })
  await page.evaluate(known => localStorage.setItem('shuffledeck:known:/', known), known)
  await reload(page)
  return page
}

test.for([
  { device: SHORT_PHONE, leastCard: 280 }, { device: SMALL_PHONE, leastCard: 170 },
])('among many notices Resume stays, and the card keeps $leastCard px', async ({ device, leastCard }) => {
  const page = await comeBack(device)
  await notice(page, 'New since').waitFor()
  await pressTool(page, 'Mute')
  await button(page, 'Save data').click()
  await notice(page, 'Saving data').waitFor()
  await page.evaluate(() => location.hash = '#order=damaged')
  await notice(page, 'damaged').waitFor()
  expect((await page.locator('[data-current]').boundingBox()).height).toBeGreaterThan(leastCard)
  await expectAxeClean(page)

  await button(page, 'Resume').press('Enter')
  await expect.poll(() => focused(page)).toBe('Pause')
  for (const text of ['damaged', 'Saving data']) await notice(page, text).getByRole('button', { name: 'Dismiss' }).click()
  await button(page, 'Unmute').click()
  await notice(page, 'New since').waitFor()
})

test('a new card\'s notice stays over a reload, until it is closed', async () => {
  const page = await comeBack(LAPTOP)
  await notice(page, 'New since').waitFor()
  await reload(page)
  await notice(page, 'Number 5').filter({ hasText: 'New since' }).getByRole('button', { name: 'Dismiss' }).click()
  await reload(page)
  await page.getByRole('link', { name: 'All cards' }).click()
  await page.getByRole('link', { name: 'Number 5' }).waitFor()
  expect(await notice(page, 'New since').count()).toBe(0)
})

test('a phone offers Unmute for a volume of 0, also after a reload', async () => {
  const page = await open({ device: SHORT_PHONE })
  await button(page, 'More').click()
  await slider(page, 'Volume').fill('0')
  expect(await button(page, 'Unmute').count()).toBe(1)
  await reload(page)
  await button(page, 'Unmute').click()
  await button(page, 'Play').click()
  expect([isSilentAtEnd(await hear(page, 1)), await button(page, 'Unmute').count()]).toEqual([false, 0])
})

test('what is told while a dialog is open shows in it, and then on the table', async () => {
  const page = await open({ device: SHORT_PHONE })
  await pressTool(page, 'Sleep timer')
  await page.getByRole('dialog', { name: 'Sleep timer' }).waitFor()
  await page.route(/\.(?:opus|mp3)/, route => route.abort())
  await page.evaluate(() => document.querySelector('[aria-label=Play]').click())
  await page.evaluate(() => document.querySelector('[aria-label=Next]').click())
  await page.getByRole('dialog').getByText('will not load').click()
  expect(await notice(page, 'will not load').count()).toBe(1)
  await button(page, 'Close').click()
  await page.getByRole('status').getByText('will not load').click()
})

test.for([
  ['Share', page => page.getByRole('dialog').getByRole('textbox', { name: 'Link' })],
  ['Queue', page => button(page, 'Deal by hand')],
  ['All cards', page => page.getByRole('link', { name: 'Number 5' })],
])('when %s did not load, Try again brings it, and the notice goes', async ([name, partOf]) => {
  const page = await open()
  await page.route('**/_nuxt/*', route => route.abort())
  await button(page, name).or(page.getByRole('link', { name })).click()
  await notice(page, 'did not load').waitFor()
  await page.unroute('**/_nuxt/*')
  await button(page, 'Try again').click()
  await partOf(page).waitFor()
  expect(await notice(page, 'did not load').count()).toBe(0)
})

test('a part that fails again while the host answers takes a reload, unless it loads after all', async () => {
  const page = await open()
  await page.route('**/_nuxt/*', route => route.abort())
  await button(page, 'Share').click()
  await button(page, 'Try again').click()
  await button(page, 'Reload').waitFor()
  await page.unroute('**/_nuxt/*')
  await button(page, 'Share').click()
  await page.getByRole('dialog').waitFor()
  expect(await notice(page, 'did not load').count()).toBe(0)
})

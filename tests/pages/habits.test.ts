import { createServer } from 'node:http'
import { describe, expect, onTestFinished, test } from 'vitest'
import { listen as listenOn } from '../../press/site/server/listen.ts'
import { hear, isSilentAtEnd, jumpsIn, startPlaying } from '../support/hearing.ts'
import { isReadyToRecord } from '../support/recorder.ts'
import { button, dealtOrder, IPHONE, useSite } from '../support/sites.ts'

const open = useSite('long')

describe('Back', () => {
  test('closes what lies over the table, one at a time, and the music goes on in its new order', async () => {
    const first = await open()
    await button(first, 'Share').click()
    const { hash } = new URL(await first.getByRole('textbox', { name: 'Link', exact: true }).inputValue())
    const { page, order } = await startPlaying(open, { path: hash })
    await button(page, 'Queue').click()
    await button(page, 'Move').nth(5).press('ArrowUp')
    await expect.poll(() => page.url()).not.toContain(hash)
    const address = page.url()
    await button(page, 'Deal by hand').click()
    await page.getByRole('dialog').waitFor()
    await page.goBack()
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    expect(await page.getByRole('region', { name: 'Queue' }).isVisible()).toBe(true)
    await page.goBack()
    await page.getByRole('region', { name: 'Queue' }).waitFor({ state: 'detached' })
    await expect.poll(() => page.url()).toBe(address)
    expect(await dealtOrder(page, 6)).toEqual([0, 1, 2, 3, 5, 4].map(index => order[index]))
    const heard = await hear(page, 1)
    expect([jumpsIn(heard.beats, order), isSilentAtEnd(heard)]).toEqual([[], false])
  })

  test('leaves the site once all has been closed in other ways', async () => {
    const page = await open()
    await button(page, 'Queue').click()
    await button(page, 'Share').click()
    await page.getByRole('dialog').press('Escape')
    await button(page, 'Queue').click()
    await page.waitForFunction(() => !history.state.overlays)
    await page.goBack()
    expect(page.url()).toBe('about:blank')
  })
})

test('Play in one tab pauses the other', async () => {
  const { page } = await startPlaying(open)
  const [other] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void window.open(location.href))])
  await button(other, 'Play').click()
  await button(page, 'Play').waitFor()
  expect(isSilentAtEnd(await hear(page, 0.6))).toBe(true)
  await button(page, 'Play').click()
  await button(other, 'Play').waitFor()
  expect(await button(page, 'Pause').count()).toBe(1)
})

test('letter keys that were turned off stay off', async () => {
  const page = await open()
  await page.keyboard.press('?')
  await page.getByLabel('Use the letter keys').uncheck()
  await page.reload()
  await page.waitForFunction(isReadyToRecord)
  await page.keyboard.press('m')
  await page.keyboard.press('?')
  expect([await page.getByLabel('Use the letter keys').isChecked(), await page.locator('[aria-label=Unmute]').count()]).toEqual([false, 0])
})

describe('on an iPhone', () => {
  test('the lock screen keeps Previous and Next', async () => {
    const prepare = page => page.addInitScript(() => navigator.mediaSession.setActionHandler = action => (window.actions ??= []).push(action))
    const page = await open({ device: IPHONE, prepare })
    expect(await page.evaluate(() => window.actions.sort())).toEqual(['nexttrack', 'pause', 'play', 'previoustrack', 'seekto', 'stop'])
  })

  test('an embed in another site says that it stops at the lock, and offers the full page', async () => {
    const page = await open({ device: IPHONE })
    const site = page.url()
    const blog = createServer((_, response) => response.setHeader('Content-Type', 'text/html')
      .end(`<meta name="viewport" content="width=device-width"><iframe src="${site}embed/" width="100%" height="240"></iframe>`))
    onTestFinished(() => void blog.close())
    await page.goto(await listenOn(blog, '127.0.0.1', 0))
    const frame = page.frames()[1]
    await button(frame, 'Play').click()
    await frame.getByText('stops when the screen locks').waitFor()
    const [full] = await Promise.all([page.waitForEvent('popup'), button(frame, 'Open the full page').click()])
    expect(full.url()).toContain(`${site}#order=`)
  })
})

test('a browser that is too old gets a plain message', async () => {
  const page = await open({ isEarly: true, prepare: page => page.addInitScript(() => delete Array.prototype.toSorted) })
  await page.getByRole('alert').waitFor()
  await page.waitForLoadState('networkidle')
  expect(await page.locator('body').innerText()).toMatch(/^This browser is too old.*Safari 16\.4[^\n]*$/)
})

test('the licences of what is bundled are linked from the page', async () => {
  const page = await open()
  const text = await (await fetch(await page.getByRole('link', { name: 'Licences' }).evaluate(link => link.href))).text()
  const names = [...text.matchAll(/^=+\n(\S+).*\nLicence: /gm)].map(([, name]) => name)
  expect(names).toEqual(expect.arrayContaining(
    ['Shuffledeck', 'gsap', 'howler', 'hammerjs', '@vue/runtime-core', '@lucide/vue', 'mediabunny', 'LAME', '@fontsource-variable/fraunces', 'range-parser']))
  expect(names.filter(name => /sharp|zod|node-av|commander/.test(name))).toEqual([])
  for (const notice of ['GreenSock', 'James Simpson', '(Evan) You', 'SIL OPEN FONT LICENSE', 'Mozilla Public License', 'GNU LIBRARY GENERAL PUBLIC LICENSE']) expect(text).toContain(notice)
})

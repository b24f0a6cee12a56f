import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest'
import { launchChromium } from './chromium.ts'
import { serveSite } from './command.ts'
import { installRecorder, isReadyToRecord } from './recorder.ts'
import { numberOf } from './test-albums.ts'

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }
/** With the browser's bars showing */
export const SHORT_PHONE = { ...PHONE, viewport: { width: 390, height: 664 } }
export const SMALL_PHONE = { ...PHONE, viewport: { width: 320, height: 480 } }
export const IPHONE = { ...PHONE, userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148 Safari/604.1' }
export const TABLET = { ...PHONE, viewport: { width: 820, height: 1180 } }
export const SIDEWAYS = { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true }
export const DESKTOP = { viewport: { width: 1440, height: 900 } }
/** The smallest screen with every control in reach. It is the default, since drawing is most of a test's work. */
export const LAPTOP = { viewport: { width: 1024, height: 600 } }

/** Runs in the page. Each load of a tab draws other numbers, so that a reload does not deal the same order by itself. */
function seedShuffles(seed) {
  window.name = `${window.name}.`
  let state = [...seed + window.name].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), 1)
  crypto.getRandomValues = (values) => {
    for (const index of values.keys()) {
      state += 0x9E3779B9
      const mixed = Math.imul(state ^ state >>> 16, 0x85EBCA6B)
      values[index] = Math.imul(mixed ^ mixed >>> 13, 0xC2B2AE35)
      state |= 0
    }
    return values
  }
}

const pagesOpened = new Map()

/** Of the test that is running, and of how many pages it has opened */
function nextSeed() {
  const name = expect.getState().currentTestName
  pagesOpened.set(name, (pagesOpened.get(name) ?? 0) + 1)
  return `${name} ${pagesOpened.get(name)}`
}

/** Starts a browser for the tests around it, which open recorded pages with the function it returns. */
export function useBrowser(browserArgs) {
  let browser
  beforeAll(async () => void (browser = await launchChromium(browserArgs)))
  afterAll(() => browser?.close())

  return async ({ url, device = LAPTOP, prepare, isEarly = false }) => {
    const page = await browser.newPage(device)
    const errors = []
    page.on('pageerror', error => errors.push(error))
    page.on('console', message => /hydration/i.test(message.text()) && errors.push(message.text()))
    onTestFinished(async () => {
      // A request may still be on its way through a test's route.
      await page.unrouteAll({ behavior: 'ignoreErrors' })
      await page.close()
      expect(errors).toEqual([])
    })
    await page.addInitScript(installRecorder)
    await page.addInitScript(watchHowls)
    await page.addInitScript(seedShuffles, nextSeed())
    await prepare?.(page)
    await page.goto(url, { waitUntil: 'commit' })
    if (!isEarly) await page.waitForFunction(isReadyToRecord)
    return page
  }
}

/** The same, on a site of `build-sites.ts`, which it serves. */
export function useSite(name, { browserArgs } = {}) {
  let server
  beforeAll(async () => void (server = await serveSite(inject('sites')[name])))
  afterAll(() => server?.stop())
  const open = useBrowser(browserArgs)
  return ({ path = '', ...options } = {}) => open({ url: server.url + path, ...options })
}

export const button = (page, name) => page.getByRole('button', { name, exact: true })
export const slider = (page, name) => page.getByRole('slider', { name, exact: true })
export const currentSlug = page => page.locator('[data-current]').getAttribute('data-card')
const pileSlugs = page => page.locator('[data-role=pile]').evaluateAll(cards => cards.map(card => card.dataset.card))
export const shownTitle = page => page.locator('.now-playing h2').innerText()
export const turnedCard = page => page.locator('[data-current][data-swipable=true]')

/** Presses a button that a narrow screen has under More. */
export async function pressTool(page, name) {
  if (page.viewportSize().width < 1024) await button(page, 'More').click()
  await button(page, name).click()
}

/** Waits until the pile is stacked, and gives the deal's card numbers in order. */
export async function dealtOrder(page, cards) {
  await expect.poll(async () => (await pileSlugs(page)).length).toBe(cards - 1)
  return [await currentSlug(page), ...await pileSlugs(page)].map(numberOf)
}

/** Waits until the waveform shows that this share of the card needs no more fetching. */
export const loadedShare = (page, share = 1) => page.waitForFunction(
  wanted => 100 - parseFloat(document.querySelector('svg.loaded').style.clipPath.split(' ')[1] ?? 0) >= 100 * wanted, share, { polling: 50 })

/** Runs in the page. Keeps the Howls that hold sound, by howler's public methods. */
export function watchHowls() {
  window.howls = new Set()
  let Howl
  Object.defineProperty(window, 'Howl', {
    get: () => Howl,
    set(value) {
      const { prototype } = Howl = value
      const { load, unload } = prototype
      prototype.load = function () {
        return (window.howls.add(this), load.call(this))
      }
      prototype.unload = function () {
        return (window.howls.delete(this), unload.call(this))
      }
    },
  })
}

export const decodedSeconds = page => page.evaluate(() => [...window.howls].reduce((sum, howl) => sum + howl.duration(), 0))

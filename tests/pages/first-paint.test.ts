import sharp from 'sharp'
import { expect, test } from 'vitest'
import { encodeOrder } from '../../core/order/code.ts'
import { hear } from '../support/hearing.ts'
import { isReadyToRecord } from '../support/recorder.ts'
import { button, dealtOrder, SHORT_PHONE, turnedCard, useSite } from '../support/sites.ts'

const open = useSite('band')

const PLACE = JSON.stringify({ version: 1, order: encodeOrder([{ slug: 'card-1' }]), card: 'card-1', time: 3 })
const PHONE = { ...SHORT_PHONE, deviceScaleFactor: 2 }

/** Nothing but the HTML comes, until `release` is called. */
async function openHtmlAlone(path, prepare) {
  const { promise: released, resolve: release } = Promise.withResolvers()
  const page = await open({
    path,
    device: PHONE,
    isEarly: true,
    async prepare(page) {
      await prepare?.(page)
      await page.route(/\/(media|_nuxt)\//, route => released.then(() => route.continue()))
    },
  })
  await page.locator('.current .card').waitFor()
  return { page, release }
}

test.for(['', 'embed/', 'orders/side-a/'])('at "%s" the HTML alone shows the band\'s back, and a tap on it plays', async (path) => {
  const { page, release } = await openHtmlAlone(path)
  const card = page.locator('.current .card')
  const session = await page.context().newCDPSession(page)
  const { data } = await session.send('Page.captureScreenshot', { clip: { ...await card.boundingBox(), scale: 1 } })
  const { dominant: { r, g, b } } = await sharp(Buffer.from(data, 'base64')).stats()
  expect([r, g, b]).toEqual([0xC0, 0x30, 0x60].map(level => expect.closeTo(level, -1.5)))
  await card.tap()
  await card.tap()
  release()
  await turnedCard(page).waitFor()
  await expect.poll(async () => (await hear(page, 0.5)).beats.length).toBeGreaterThan(0)
})

test('a tap counts before the engine has come, and before the Play button has', async () => {
  const tapAtOnce = () => new MutationObserver((_, observer) => {
    const card = document.querySelector('.current .card')
    if (!card || window.__shuffledeck.engine) return
    observer.disconnect()
    window.wasEarly = true
    // Where the parser pauses is chance, so a button that has already come is kept from being found.
    const play = document.querySelector('[data-command=toggle]')
    play?.removeAttribute('data-command')
    card.click()
    play?.setAttribute('data-command', 'toggle')
  }).observe(document, { childList: true, subtree: true })
  const page = await open({ prepare: page => page.addInitScript(tapAtOnce) })
  await button(page, 'Pause').waitFor()
  expect(await page.evaluate(() => window.wasEarly)).toBe(true)
})

test('when Vue takes over and offers Resume, the card is the same element in the same place', async () => {
  const { page, release } = await openHtmlAlone('', page => page.addInitScript(place => localStorage['shuffledeck:place:/'] = place, PLACE))
  const card = await page.locator('.current .card').elementHandle()
  // With another meaning, a tap that began before would be ignored.
  const looks = () => Promise.all([card.boundingBox(), card.getAttribute('data-surface'), button(page, 'Play').boundingBox()])
  const before = await looks()
  release()
  await page.waitForFunction(isReadyToRecord)
  await button(page, 'Resume').waitFor()
  await dealtOrder(page, 6)
  expect([await looks(), await card.getAttribute('data-current')]).toEqual([before, 'true'])
})

test('the HTML holds no card\'s notes, waveform or index, and a phone fetches the back once', async () => {
  const page = await open({ device: PHONE })
  expect(await (await fetch(page.url())).text()).not.toMatch(/Notes of|"peaks":"|"index":\{/)
  await dealtOrder(page, 6)
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
  expect(fetched.filter(url => url.includes('/back-'))).toHaveLength(1)
})

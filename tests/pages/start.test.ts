import { range } from 'lodash-es'
import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { FAULTS, serveFaultily } from '../support/faulty-server.ts'
import { hear, jumpsIn } from '../support/hearing.ts'
import { cardsIn } from '../support/marks.ts'
import { isReadyToRecord, listen, takeRecording } from '../support/recorder.ts'
import { peakOf } from '../support/signals.ts'
import { button, currentSlug, dealtOrder, loadedShare, PHONE, turnedCard, useBrowser } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'
import { flick } from '../support/touch.ts'

const open = useBrowser()

async function openInOrder(options, path = '') {
  const server = await serveFaultily(inject('sites').long)
  onTestFinished(server.stop)
  const page = await open({ url: server.url + path + fragmentOf(range(6).map(card => ({ slug: slugOf(card) }))), ...options })
  const sounds = () => server.requests.filter(({ url }) => /card-.*(opus|mp3)$/.test(url))
  return { page, server, sounds }
}

/** Holds back the scripts that contain this text, until `release` is called. */
function holdScripts(text) {
  const { promise: released, resolve: release } = Promise.withResolvers()
  const prepare = page => page.route('**/*.js', async (route) => {
    const response = await route.fetch()
    if ((await response.text()).includes(text)) await released
    await route.fulfill({ response })
  })
  return { prepare, release, isEarly: true }
}

describe('before Vue has come', () => {
  const titleOf = page => page.locator('.now-playing h2').innerText()

  test.for(['', 'embed/'])('at "%s" a tap turns the card and shows its face, and a flick throws it', async (path) => {
    const vue = holdScripts('__vue_app__')
    const { page } = await openInOrder({ ...vue, device: PHONE }, path)
    await page.waitForFunction(() => window.isRecording)
    await page.locator('[data-current]').tap()
    const card = await turnedCard(page).elementHandle()
    await turnedCard(page).locator('.front img').waitFor()
    expect(await titleOf(page)).toBe('Number 0')
    await expect.poll(async () => (await hear(page, 0.5)).beats.length).toBeGreaterThan(0)
    await flick(page, turnedCard(page))
    await expect.poll(async () => cardsIn((await hear(page, 0.5)).beats)).toEqual([0, 1])
    expect([await card.getAttribute('data-thrown'), await titleOf(page), await page.evaluate(isReadyToRecord)]).toEqual(['true', 'Number 1', false])
    await page.locator('.aside [data-thrown]').waitFor()
    vue.release()
    await page.waitForFunction(isReadyToRecord)
    await card.waitForElementState('hidden')
    await turnedCard(page).tap()
    await page.getByText('Notes of 1').waitFor()
  })

  test('Next, Previous, Pause and Shuffle each work with no script from the host, and once each when Vue has come', async () => {
    const all = holdScripts('')
    const { page } = await openInOrder(all)
    await page.waitForFunction(() => window.isRecording)
    for (const [name, cards] of [['Play', [0]], ['Next', [0, 1]], ['Previous', [0, 1, 0]]]) {
      await button(page, name).click()
      await expect.poll(async () => cardsIn((await hear(page, 0.5)).beats)).toEqual(cards)
      expect(await currentSlug(page)).toBe(slugOf(cards.at(-1)))
    }
    await button(page, 'Pause').click()
    await page.waitForFunction(() => window.recordedContext.state === 'suspended')
    expect(await button(page, 'Play').locator('svg:visible').getAttribute('class')).toContain('lucide-play')
    await button(page, 'Shuffle').click()
    await page.locator('.riffle').waitFor({ state: 'attached' })
    const order = await dealtOrder(page, 6)
    expect(order).not.toEqual(range(6))
    all.release()
    await page.waitForFunction(isReadyToRecord)
    expect([await dealtOrder(page, 6), await titleOf(page)]).toEqual([order, 'Turn it to listen'])
    await button(page, 'Next').click()
    await expect.poll(() => currentSlug(page)).toBe(slugOf(order[1]))
  })

  test('if the script for throwing fails, the card still turns, and Try again brings it', async () => {
    let isFailing = true
    const prepare = page => page.route('**/*.js', async (route) => {
      const response = await route.fetch()
      await (isFailing && (await response.text()).includes('hammer.input') ? route.abort() : route.fulfill({ response }))
    })
    const { page } = await openInOrder({ prepare })
    await page.locator('[data-current]').click()
    await page.locator('[data-current] .front:not([data-under])').waitFor()
    await button(page, 'Try again').waitFor()
    expect(await turnedCard(page).count()).toBe(0)
    isFailing = false
    await button(page, 'Try again').click()
    await turnedCard(page).waitFor()
    await page.getByText('did not load').first().waitFor({ state: 'hidden' })
  })

  test('presses that come even before the engine count, in their order', async () => {
    const pressAtOnce = () => new MutationObserver((_, observer) => {
      const [next, play] = ['Next', 'Play'].map(name => document.querySelector(`[aria-label=${name}]`))
      if (!next || window.__shuffledeck.engine) return
      observer.disconnect()
      window.wasEarly = true
      for (const control of [next, play, next]) control.click()
    }).observe(document, { childList: true, subtree: true })
    const { page } = await openInOrder({ prepare: page => page.addInitScript(pressAtOnce) })
    await button(page, 'Pause').waitFor()
    expect([await page.evaluate(() => window.wasEarly), await currentSlug(page)]).toEqual([true, slugOf(2)])
  })

  test('on a thin link, music that is short of sound has it to itself, but for a soft face and then the hand', async () => {
    const [firstSound, moreSound] = [Promise.withResolvers(), Promise.withResolvers()]
    const asked = []
    async function prepare(page) {
      const devtools = await page.context().newCDPSession(page)
      await devtools.send('Network.enable')
      await devtools.send('Network.emulateNetworkConditions', { offline: false, latency: 0, downloadThroughput: 70_000, uploadThroughput: -1 })
      page.on('request', request => asked.push(new URL(request.url()).pathname.slice(1)))
      await page.route(/card-.*\.opus/, async (route) => {
        // Two requests, which hold some 6 s
        const isFirst = Number(/\d+/.exec(route.request().headers().range)) < 100_000 && route.request().url().includes(slugOf(0))
        await (isFirst ? firstSound : moreSound).promise
        await route.continue()
      })
      await page.addInitScript(() => addEventListener('DOMContentLoaded', () => document.querySelector('[aria-label=Play]').click()))
    }
    const { page } = await openInOrder({ prepare, isEarly: true })
    const face = page.locator('[data-current] .front img')
    async function askedInAWhile() {
      await page.waitForTimeout(1600)
      return [...new Set(asked.filter(path => /^(media|_nuxt)\//.test(path) && !/\.(opus|mp3)$|icon/.test(path)))]
    }
    await face.waitFor()
    const soft = expect.stringMatching(/card-0-160\..*webp/)
    expect(await askedInAWhile()).toEqual([soft])
    firstSound.resolve()
    await turnedCard(page).waitFor()
    const { scripts } = JSON.parse(await page.locator('#table-data').textContent())
    expect((await askedInAWhile()).filter(path => !scripts.hand.includes(path))).toEqual([soft])
    moreSound.resolve()
    await page.waitForFunction(isReadyToRecord)
    await expect.poll(() => face.getAttribute('srcset')).toContain('500w')
  })
})

test('pictures that have failed are asked for again when the browser is back online', async () => {
  const server = await serveFaultily(inject('sites').band)
  onTestFinished(server.stop)
  server.fail(/\.(webp|avif)/, FAULTS['no answer'])
  const page = await open({ url: server.url })
  await button(page, 'Play').click()
  await turnedCard(page).locator('.plate').waitFor()
  await page.waitForFunction(() => !document.querySelector('[data-current] img'))
  server.fix()
  await page.evaluate(() => dispatchEvent(new Event('online')))
  await page.waitForFunction(() => [...document.querySelectorAll('[data-current] img')].filter(image => image.naturalWidth).length === 2)
  expect(await turnedCard(page).locator('.plate').count()).toBe(0)
})

describe('the first sound', () => {
  test.for(['', 'embed/'])('at "%s" does not wait for Vue, and the page joins it', async (path) => {
    const vue = holdScripts('__vue_app__')
    const { page } = await openInOrder(vue, path)
    await page.waitForFunction(() => window.isRecording)
    await button(page, 'Play').click()
    await expect.poll(async () => (await hear(page, 0.5)).beats.length).toBeGreaterThan(0)
    expect(await page.evaluate(isReadyToRecord)).toBe(false)
    vue.release()
    await page.waitForFunction(isReadyToRecord)
    await turnedCard(page).waitFor()
    await button(page, 'Pause').waitFor()
    const { beats } = await hear(page, 0.6)
    expect([beats[0].card, jumpsIn(beats, range(6))]).toEqual([0, []])
    expect(await page.evaluate(() => navigator.mediaSession.metadata.title)).toBe('Number 0')
  })

  test('honours a Play that is pressed before any code has come', async () => {
    const all = holdScripts('')
    const notePlays = () => {
      const { play } = HTMLAudioElement.prototype
      HTMLAudioElement.prototype.play = function () {
        window.loop ??= { element: this, within: window.event?.type }
        return play.call(this)
      }
    }
    const { page } = await openInOrder({ ...all, prepare: page => page.addInitScript(notePlays).then(() => all.prepare(page)) })
    await button(page, 'Play').click()
    all.release()
    await turnedCard(page).waitFor()
    // Lock screens attend only to an element that a gesture has started.
    expect(await page.evaluate(() => [window.loop.within, window.loop.element.paused, navigator.mediaSession.metadata.title])).toEqual(['click', false, 'Number 0'])
    expect((await hear(page, 1)).beats.at(-1).card).toBe(0)
  })

  test('is muted, if the listener left it so', async () => {
    const vue = holdScripts('__vue_app__')
    const mute = () => localStorage.setItem('shuffledeck:volume', '{"version":1,"volume":0.7,"muted":true}')
    const { page, sounds } = await openInOrder({ ...vue, prepare: page => page.addInitScript(mute).then(() => vue.prepare(page)) })
    await page.waitForFunction(() => window.isRecording)
    await button(page, 'Play').click()
    await expect.poll(() => sounds().length).toBeGreaterThan(2)
    await listen(page, 0.7)
    const { left } = await takeRecording(page)
    expect(peakOf(0, left.length, frame => left[frame])).toBe(0)
    vue.release()
    await button(page, 'Unmute').waitFor()
  })
})

test('before Play, only a few seconds of the first card are fetched, and after it under a minute', async () => {
  const { page, sounds } = await openInOrder()
  await dealtOrder(page, 6)
  await loadedShare(page, 0.1)
  for (const { url, range } of sounds()) expect([url, Number(range.split('-')[1])]).toEqual([expect.stringContaining(slugOf(0)), expect.toSatisfy(last => last < 130_000)])
  await button(page, 'Play').click()
  await loadedShare(page)
  await listen(page, 1)
  expect([...new Set(sounds().map(({ url }) => /card-\d/.exec(url)[0]))]).toEqual([0, 1].map(slugOf))
})

test('a paused player lets its clock rest and the page do nothing, and Play goes on from there', async () => {
  function countWork() {
    window.work = 0
    for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
      const schedule = window[name]
      window[name] = (run, ...rest) => schedule((...values) => (window.work++, run(...values)), ...rest)
    }
  }
  const { page } = await openInOrder({ prepare: page => page.addInitScript(countWork) })
  await button(page, 'Play').click()
  await turnedCard(page).waitFor()
  await listen(page, 1)
  await button(page, 'Pause').click()
  await page.waitForFunction(() => window.recordedContext.state === 'suspended')
  async function workInAWhile() {
    await page.evaluate(() => window.work = 0)
    await page.waitForTimeout(1000)
    return page.evaluate(() => window.work)
  }
  await expect.poll(workInAWhile).toBe(0)
  await button(page, 'Play').click()
  const { beats } = await hear(page, 1.2)
  // The pause may fall within one mark.
  expect(beats.length).toBeGreaterThan(2)
  expect(beats.at(-1).beat).toBeOneOf([beats.length - 1, beats.length])
})

describe('saving data', () => {
  const ratesOf = requests => [...new Set(requests.map(({ url }) => url.includes('.low.') ? 'low' : 'high'))]

  test('can be chosen, and the choice holds from the first byte of the next visit', async () => {
    const { page, server, sounds } = await openInOrder()
    await loadedShare(page, 0.1)
    await button(page, 'Save data').click()
    await page.getByText('Saving data').waitFor()
    server.requests.length = 0
    await page.reload()
    await page.waitForFunction(isReadyToRecord)
    await button(page, 'Play').click()
    await loadedShare(page)
    expect([ratesOf(sounds()), await button(page, 'Save data').getAttribute('aria-pressed')]).toEqual([['low'], 'true'])
  })

  test('follows the browser\'s own setting, unless the listener turns it off', async () => {
    const { page, sounds } = await openInOrder({ prepare: page => page.addInitScript(() => Object.defineProperty(navigator.connection, 'saveData', { value: true })) })
    await loadedShare(page, 0.1)
    expect(ratesOf(sounds())).toEqual(['low'])
    await button(page, 'Save data').click()
    await button(page, 'Play').click()
    await loadedShare(page)
    expect(ratesOf(sounds())).toEqual(['low', 'high'])
  })
})

// What the docs and sources of iOS and Android say that they do, played out in Chromium. No real device is tried.
import { sum } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { hear, isSilentAtEnd, jumpsIn, silencesIn, startPlaying } from '../support/hearing.ts'
import { hideOpus } from '../support/joins.ts'
import { listen } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button, IPHONE, loadedShare, PHONE, useSite } from '../support/sites.ts'

const open = useSite('long')

/** Runs in the page. */
function watchSystem() {
  window.actions = {}
  navigator.mediaSession.setActionHandler = (action, handler) => window.actions[action] = handler
  const { play } = HTMLAudioElement.prototype
  HTMLAudioElement.prototype.play = function () {
    return play.call(window.element = this)
  }
}
const play = device => startPlaying(open, { device, prepare: page => page.addInitScript(watchSystem) })

test('handlers that iOS forgets are set again once the element plays', async () => {
  const { page } = await play(IPHONE)
  await button(page, 'Pause').click()
  await page.evaluate(() => window.actions = {})
  await button(page, 'Play').click()
  await expect.poll(() => page.evaluate(() => Object.keys(window.actions))).toContain('nexttrack')
})

test('when Android starts the element again after a call, the music goes on', async () => {
  const { page } = await play(PHONE)
  await page.evaluate(() => window.element.pause())
  await button(page, 'Play').waitFor()
  await page.evaluate(() => window.element.play())
  await button(page, 'Pause').waitFor()
  expect(isSilentAtEnd(await hear(page, 0.6))).toBe(false)
})

test('in Safari the clock stops as soon as Pause has faded out, with no click', async () => {
  const { page } = await play(IPHONE)
  await button(page, 'Pause').click()
  await page.waitForFunction(() => window.recordedContext.state === 'suspended')
  const { left } = await hear(page, 0)
  // On the audio clock. Any other browser runs on for 2 s.
  expect(left.length - left.findLastIndex(Boolean)).toSatisfy(silence => silence > 0 && silence < 48_000)
})

test('an output device that goes pauses the music', async () => {
  const { page } = await play(PHONE)
  await page.evaluate(() => window.recordedContext.dispatchEvent(new Event('error')))
  await button(page, 'Play').waitFor()
  expect(isSilentAtEnd(await hear(page, 0.6))).toBe(true)
})

test('a clock that says it runs, and stands still, is started again', async () => {
  const { page } = await play(IPHONE)
  await page.evaluate(() => {
    const context = window.recordedContext
    Object.defineProperty(context, 'currentTime', { value: context.currentTime, configurable: true })
    context.resume = () => {
      delete context.currentTime
      delete context.resume
      window.wasRestarted = true
      return context.resume()
    }
    document.dispatchEvent(new Event('visibilitychange'))
  })
  await page.waitForFunction(() => window.wasRestarted)
  await page.waitForFunction(() => window.recordedContext.state === 'running')
  expect(await button(page, 'Pause').isVisible()).toBe(true)
})

describe('when the page goes out of sight', () => {
  const setHidden = (page, value) => page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true })
    document.dispatchEvent(new Event('visibilitychange'))
  }, value)
  const stopClock = page => page.evaluate(() => window.recordedContext.suspend())
  const reason = page => page.getByText('stops the music when you leave')

  test('and the system stops the sound, it comes back at the same place, and says why once', async () => {
    const { page, order } = await play(IPHONE)
    await setHidden(page, true)
    await stopClock(page)
    await button(page, 'Play').waitFor()
    await setHidden(page, false)
    await reason(page).waitFor()
    const heard = await hear(page)
    // The music has fallen behind the recording only by the silence between, so nothing is skipped or heard twice.
    const [silence] = silencesIn(heard)
    const fallenBehind = -sum(jumpsIn(heard.beats, order))
    expect(fallenBehind).toBeCloseTo(silence ? (silence.until - silence.from) / RATE : 0, 1)
    expect(heard.beats.map(({ beat }) => beat).at(-1)).toBeLessThanOrEqual(heard.beats.length)
    expect(isSilentAtEnd(heard)).toBe(false)

    await button(page, 'Dismiss').click()
    await setHidden(page, true)
    await stopClock(page)
    await button(page, 'Play').waitFor()
    await setHidden(page, false)
    await button(page, 'Pause').waitFor()
    expect([isSilentAtEnd(await hear(page, 0.6)), await reason(page).count()]).toEqual([false, 0])
  })

  test.for([
    ['a Pause on the lock screen', page => page.evaluate(() => window.actions.pause())],
    ['a call that comes later', page => listen(page, 5.5).then(() => stopClock(page))],
  ])('%s still waits for Play', async ([, stop]) => {
    const { page } = await play(IPHONE)
    await setHidden(page, true)
    await stop(page)
    await button(page, 'Play').waitFor()
    await page.waitForFunction(() => window.recordedContext.state === 'suspended')
    await setHidden(page, false)
    await listen(page, 0.3)
    expect([await button(page, 'Play').count(), await reason(page).count()]).toEqual([1, 0])
  })
})

test('with no Opus, Save data takes the low MP3', async () => {
  const saveData = () => Object.defineProperty(navigator.connection, 'saveData', { value: true })
  const page = await open({ prepare: page => page.addInitScript(hideOpus).then(() => page.addInitScript(saveData)) })
  await button(page, 'Play').click()
  await loadedShare(page)
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
  expect(new Set(fetched.flatMap(url => /card-\d\.\w+\.(.*(?:opus|mp3))/.exec(url)?.[1] ?? []))).toEqual(new Set(['low.mp3']))
  expect((await hear(page, 1)).beats.length).toBeGreaterThan(1)
})

import { expect, test } from 'vitest'
import { hear, jumpsIn } from '../support/hearing.ts'
import { cardsIn } from '../support/marks.ts'
import { listen } from '../support/recorder.ts'
import { RATE } from '../support/signals.ts'
import { button, dealtOrder, loadedShare, slider, useSite } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'
import { CLOCK_BANDS, CLOCK_RATE } from '../support/video.ts'

const TOLERANCE = 0.08
const open = useSite('video')

const videosFetched = page => page.evaluate(() =>
  [...new Set(performance.getEntriesByType('resource').map(({ name }) => /media\/(card-\d).*\.(mp4|webm)$/.exec(name)?.[1]).filter(Boolean))].sort())

/** The time that the picture shows, read from its pixels, and the recorded frame that is at the speakers then. */
const glance = (page, selector) => page.locator(selector).evaluate(async (video, [bands, rate]) => {
  if (!video.paused) await new Promise(resolve => video.requestVideoFrameCallback(resolve))
  const { currentTime, outputLatency } = window.recordedContext
  const pen = new OffscreenCanvas(1, bands).getContext('2d')
  pen.imageSmoothingEnabled = false
  pen.drawImage(video, 0, 0, 1, bands)
  const { data } = pen.getImageData(0, 0, 1, bands)
  const number = Array.from({ length: bands }, (_, band) => data[band * 4] > 128 ? 2 ** band : 0).reduce((sum, bit) => sum + bit)
  // The recorder may miss blocks as it starts, and a block's own frame is now and then a stale one.
  const unrecorded = Math.max(...window.recording.map(([,, frame], block) => frame - 128 * block).slice(-50))
  return { shown: number / rate, frame: (currentTime - outputLatency) * 48_000 - unrecorded, isMuted: video.muted }
}, [CLOCK_BANDS, CLOCK_RATE])

/** Runs in the page. Keeps the milliseconds between one video's changes of speed. */
function noteSpeedChanges() {
  window.speedChanges = []
  addEventListener('ratechange', ({ target, timeStamp }) => {
    if (target.isConnected) window.speedChanges.push(timeStamp - (target.changedAt ?? -Infinity))
    target.changedAt = timeStamp
  }, true)
}

/**
 * Waits until the video has run for a second with no seek, stall or change of speed, be it in step or not.
 * How soon that comes hangs on the machine, so tests/composables/video-sync.test.ts times it on a clock of its own.
 */
const runsFreely = (page, selector) => page.waitForFunction((selector) => {
  const video = document.querySelector(selector)
  const isFree = video && !video.paused && !video.seeking && video.readyState > video.HAVE_CURRENT_DATA && video.playbackRate === 1
  if (!isFree) window.freeSince = performance.now()
  return performance.now() - window.freeSince > 1000
}, selector, { polling: 20 })

async function expectInStep(page, name, selector = '[data-current] video') {
  await page.evaluate(() => window.freeSince = performance.now())
  await runsFreely(page, selector)
  const glances = []
  while (glances.length < 5) glances.push(await glance(page, selector))
  const { beats } = await hear(page, 0.5)
  const lags = glances.map(({ shown, frame }) => {
    const { beat, frame: began } = beats.findLast(beat => beat.frame <= frame)
    return beat / 2 + (frame - began) / RATE - shown
  }).sort((a, b) => a - b)
  console.log(`${name}: the picture is ${Math.round(lags[2] * 1000)} ms behind the sound`)
  expect(Math.abs(lags[2])).toBeLessThan(TOLERANCE)
  expect(glances[0].isMuted).toBe(true)
}

test('a video face follows the sound across a seek, a pause, a skip and another page', async () => {
  const page = await open({ prepare: page => page.addInitScript(noteSpeedChanges) })
  const order = await dealtOrder(page, 3)
  await loadedShare(page, 0.1)
  expect(await videosFetched(page)).toEqual([])
  await button(page, 'Play').click()
  await expectInStep(page, 'playing')
  expect(await videosFetched(page)).toEqual(order.slice(0, 2).map(slugOf).sort())

  await slider(page, 'Seek').fill('10')
  await expectInStep(page, 'after a seek')

  await button(page, 'Next').click()
  await expectInStep(page, 'after a skip')

  await button(page, 'Pause').click()
  await listen(page, 0.8)
  const { shown } = await glance(page, '[data-current] video')
  await listen(page, 0.5)
  expect((await glance(page, '[data-current] video')).shown).toBe(shown)
  await button(page, 'Play').click()
  await expectInStep(page, 'after a pause')

  // So that the card does not run out on a slow machine
  await slider(page, 'Seek').fill('1')
  await page.getByRole('link', { name: 'All cards' }).click()
  await expectInStep(page, 'in the small player', 'aside video')
  await button(page, 'Next').click()
  await listen(page, 0.6)
  await expectInStep(page, 'after a skip in the small player', 'aside video')
  expect(cardsIn((await hear(page, 0.1)).beats)).toEqual(order)
  expect(await page.evaluate(() => window.speedChanges.filter(gap => gap < 800))).toEqual([])
})

test('on a host that ignores Range, a video face plays from a copy and follows a seek', async () => {
  const whole = route => route.continue({ headers: { ...route.request().headers(), range: '' } })
  const page = await open({ prepare: page => page.route(/\.(mp4|webm)$/, whole) })
  await button(page, 'Play').click()
  await page.locator('[data-current] video').waitFor()
  await button(page, 'Forward 10 seconds').click()
  await expectInStep(page, 'from a copy')
  expect(await page.locator('[data-current] video').evaluate(video => video.currentSrc)).toMatch(/^blob:/)
})

test('a video\'s own sound joins its neighbour with no seam', async () => {
  const page = await open()
  const order = await dealtOrder(page, 3)
  const before = Math.min(order.indexOf(1), 1)
  if (before) await button(page, 'Next').click()
  await slider(page, 'Seek').fill('21')
  await button(page, 'Play').click()
  const { beats } = await hear(page, 5)
  expect(beats.at(-1).card).toBe(order[before + 1])
  expect(jumpsIn(beats, order)).toEqual([])
})

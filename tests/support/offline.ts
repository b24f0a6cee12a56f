import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest'
import { BASES } from './build-sites.ts'
import { launchChromium } from './chromium.ts'
import { startHost } from './host.ts'
import { BEAT, cardsIn, readBeats, worstSlip } from './marks.ts'
import { installRecorder, isReadyToRecord, listen, takeRecording } from './recorder.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from './signals.ts'
import { button, LAPTOP, pressTool } from './sites.ts'

export const BASE = BASES.firstRelease

export const { short, firstRelease: first, secondRelease: second } = inject('sites')
let browser

export function shareBrowser() {
  beforeAll(async () => void (browser = await launchChromium()))
  afterAll(() => browser?.close())
}

export const readJson = (site, file) => JSON.parse(readFileSync(join(site, file), 'utf8'))
export const releaseOf = site => readJson(site, 'release.json')
/** A copy never holds the low rate. */
export const filesOf = (site, pattern = /./) => readJson(site, releaseOf(site).inventory).files.filter(({ path }) => pattern.test(path) && !path.includes('.low.'))
export const pathsOf = (site, pattern) => filesOf(site, pattern).map(({ path }) => BASE + path).sort()

export async function visit(page, url) {
  await (url ? page.goto(url) : page.reload())
  await page.waitForFunction(isReadyToRecord)
  return page
}

export async function open(url, { device = LAPTOP, script } = {}) {
  const context = await browser.newContext(device)
  const errors = []
  context.on('weberror', error => errors.push(error.error()))
  onTestFinished(async () => {
    await context.close()
    expect(errors).toEqual([])
  })
  await context.addInitScript(installRecorder)
  if (script) await context.addInitScript(script)
  return visit(await context.newPage(), url)
}

export async function openFirstRelease(options) {
  const host = await startHost({ [BASE]: first, '/': short })
  return { host, page: await open(host.origin + BASE, options) }
}

export const says = (page, text) => page.getByRole('dialog').getByText(text).waitFor()

export async function save(page) {
  await pressTool(page, 'Save offline')
  await says(page, /\d cards, [\d.]+ [kM]B/)
  await button(page, 'Save').click()
  await says(page, 'Saved on this device')
  await button(page, 'Done').click()
}

export const storedPaths = (page, pattern = /./) => page.evaluate(async () => {
  const stores = await Promise.all((await caches.keys()).map(async name => (await caches.open(name)).keys()))
  return stores.flat().map(({ url }) => new URL(url).pathname)
}).then(paths => paths.filter(path => pattern.test(path)).sort())

export const runningRelease = page => page.evaluate(() => document.querySelector('#__nuxt').__vue_app__.$nuxt.$config.app.buildId)
export const workerCount = page => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)

/** Gives the marks of the cards heard so far. Their tone must be unbroken, to the measure of the joins' own tests. */
export async function heardWithNoSeam(page) {
  const recording = await takeRecording(page)
  const beats = readBeats(recording)
  const origin = beats[0].frame
  const error = decibels(peakOf(origin, beats.at(-1).frame + BEAT / 2, frame => recording.left[frame] - toneAt((frame - origin) / RATE)) / TONE_PEAK)
  console.log(`${cardsIn(beats).length - 1} joins, worst start ${worstSlip(beats)} frames off, worst error ${error.toFixed(1)} dB`)
  expect(worstSlip(beats)).toBeLessThanOrEqual(1)
  expect(error).toBeLessThanOrEqual(-26)
  return cardsIn(beats)
}

export async function play(page, seconds) {
  await button(page, 'Play').click()
  await listen(page, seconds)
  return heardWithNoSeam(page)
}

export const inOrder = marks => [...new Set(marks)].sort((a, b) => a - b)

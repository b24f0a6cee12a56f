import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest'
import { BASES } from '../support/build-sites.ts'
import { launchChromium } from '../support/chromium.ts'
import { serveSite } from '../support/command.ts'
import { startHost } from '../support/host.ts'
import { BEAT, cardsIn, readBeats, worstSlip } from '../support/marks.ts'
import { installRecorder, isReadyToRecord, listen, takeRecording } from '../support/recorder.ts'
import { decibels, peakOf, RATE, TONE_PEAK, toneAt } from '../support/signals.ts'
import { button, LAPTOP, PHONE, pressTool } from '../support/sites.ts'

const BASE = BASES.firstRelease
const FIRST_MARKS = [0, 1, 2, 3, 4, 5]
const SECOND_MARKS = [0, 1, 12, 13, 14, 15]

const { short, firstRelease: first, secondRelease: second } = inject('sites')
let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

const readJson = (site, file) => JSON.parse(readFileSync(join(site, file), 'utf8'))
const releaseOf = site => readJson(site, 'release.json')
/** A copy never holds the low rate. */
const filesOf = (site, pattern = /./) => readJson(site, releaseOf(site).inventory).files.filter(({ path }) => pattern.test(path) && !path.includes('.low.'))
const pathsOf = (site, pattern) => filesOf(site, pattern).map(({ path }) => BASE + path).sort()

async function visit(page, url) {
  await (url ? page.goto(url) : page.reload())
  await page.waitForFunction(isReadyToRecord)
  return page
}

async function open(url, { device = LAPTOP, script } = {}) {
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

async function openFirstRelease(options) {
  const host = await startHost({ [BASE]: first, '/': short })
  return { host, page: await open(host.origin + BASE, options) }
}

const says = (page, text) => page.getByRole('dialog').getByText(text).waitFor()

async function save(page) {
  await pressTool(page, 'Save offline')
  await says(page, /\d cards, [\d.]+ [kM]B/)
  await button(page, 'Save').click()
  await says(page, 'Saved on this device')
  await button(page, 'Done').click()
}

const storedPaths = (page, pattern = /./) => page.evaluate(async () => {
  const stores = await Promise.all((await caches.keys()).map(async name => (await caches.open(name)).keys()))
  return stores.flat().map(({ url }) => new URL(url).pathname)
}).then(paths => paths.filter(path => pattern.test(path)).sort())

const runningRelease = page => page.evaluate(() => document.querySelector('#__nuxt').__vue_app__.$nuxt.$config.app.buildId)
const workerCount = page => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)

/** Gives the marks of the cards heard so far. Their tone must be unbroken, to the measure of the joins' own tests. */
async function heardWithNoSeam(page) {
  const recording = await takeRecording(page)
  const beats = readBeats(recording)
  const origin = beats[0].frame
  const error = decibels(peakOf(origin, beats.at(-1).frame + BEAT / 2, frame => recording.left[frame] - toneAt((frame - origin) / RATE)) / TONE_PEAK)
  console.log(`${cardsIn(beats).length - 1} joins, worst start ${worstSlip(beats)} frames off, worst error ${error.toFixed(1)} dB`)
  expect(worstSlip(beats)).toBeLessThanOrEqual(1)
  expect(error).toBeLessThanOrEqual(-26)
  return cardsIn(beats)
}

async function play(page, seconds) {
  await button(page, 'Play').click()
  await listen(page, seconds)
  return heardWithNoSeam(page)
}

const inOrder = marks => [...new Set(marks)].sort((a, b) => a - b)

describe('with the server gone', () => {
  test('a reload plays every card with no seam', async () => {
    const server = await serveSite(short)
    onTestFinished(server.stop)
    const page = await open(server.url)
    await save(page)
    server.stop()
    await expect.poll(() => fetch(server.url).then(() => 'up', () => 'down')).toBe('down')
    await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache')

    await visit(page)
    expect(inOrder(await play(page, 13))).toEqual([0, 1, 2, 3, 4, 5, 6, 7])
    expect(await storedPaths(page, /\.mp3$/)).toEqual([])
  })

  test('an album in a sub-folder has its pages, art, video, fonts, dialogs and ranges', async () => {
    const { host, page } = await openFirstRelease({ device: PHONE })
    await save(page)
    expect(await storedPaths(page, /card-\d-\d+\..*webp$/)).toHaveLength(6)
    expect(await storedPaths(page, /\.(mp4|webm)$/)).toHaveLength(1)
    expect(await storedPaths(page, /\.(html|jpg)$/)).toEqual([])
    host.stop()
    const failed = []
    page.on('requestfailed', request => request.failure().errorText !== 'net::ERR_ABORTED' && failed.push(request.url()))

    await visit(page, `${host.origin}${BASE}cards?from=flyer#kept`)
    expect(page.url()).toBe(`${host.origin}${BASE}cards/?from=flyer#kept`)
    await expect.poll(() => page.locator('main img').evaluateAll(images => images.filter(image => image.naturalWidth).length)).toBe(6)
    await visit(page, `${host.origin}${BASE}cards/card-0/`)
    await page.getByText('Notes of 0').waitFor()
    await button(page, 'Listen to this card').click()
    await page.waitForFunction(() => document.querySelector('video')?.currentTime > 0.3)
    expect(await page.evaluate(() => [...document.fonts].some(({ status }) => status === 'loaded'))).toBe(true)

    for (const path of readJson(first, releaseOf(first).inventory).pages) {
      expect((await page.goto(host.origin + BASE + path)).status(), path).toBe(200)
    }
    await visit(page, `${host.origin}${BASE}embed/`)
    await button(page, 'Play').waitFor()
    await visit(page, host.origin + BASE)
    await pressTool(page, 'Save offline')
    await says(page, 'Saved on this device')
    expect(await page.getByRole('alert').count()).toBe(0)
    await button(page, 'Remove copy').click()
    await button(page, 'Keep it').click()

    const [{ path, bytes }] = filesOf(first, /card-1.*opus$/)
    const parts = await page.evaluate(url => Promise.all(['bytes=0-999', 'bytes=1000-'].map(async (Range) => {
      const reply = await fetch(url, { headers: { Range } })
      return { status: reply.status, range: reply.headers.get('Content-Range'), content: [...await reply.bytes()] }
    })), BASE + path)
    expect(parts).toMatchObject([{ status: 206, range: `bytes 0-999/${bytes}` }, { status: 206, range: `bytes 1000-${bytes - 1}/${bytes}` }])
    expect(Buffer.from(parts.flatMap(({ content }) => content)).equals(readFileSync(join(first, path)))).toBe(true)
    expect(inOrder(failed)).toEqual([`${host.origin}${BASE}release.json`])
  })

  test.for([['hangs', () => true], ['answers 503', (_, response) => response.writeHead(503).end()]])('the copy plays when the host %s', async ([, fault]) => {
    const host = await startHost({ '/': short })
    const page = await open(host.origin)
    await save(page)
    host.fault = fault
    await visit(page)
    expect((await play(page, 3.5)).length).toBeGreaterThan(1)
  })

  test('a listener who saves data hears the copy, and fetches no sound', async () => {
    const host = await startHost({ '/': short })
    const page = await open(host.origin, { script: () => location.host && localStorage.setItem('shuffledeck:data', '{"version":1,"saves":true}') })
    await save(page)
    host.requests.length = 0
    await visit(page)
    expect((await play(page, 3.5)).length).toBeGreaterThan(1)
    expect(host.requests.filter(url => url.includes('media/'))).toEqual([])
  })

  test('a browser that claims Opus and cannot decode it stores MP3, and keeps to it once it can', async () => {
    const host = await startHost({ '/': short })
    const page = await open(host.origin)
    await page.evaluate(() => {
      const { decodeAudioData } = BaseAudioContext.prototype
      BaseAudioContext.prototype.decodeAudioData = function (file, ...rest) {
        return decodeAudioData.call(this, new TextDecoder().decode(file.slice(0, 4)) === 'OggS' ? new ArrayBuffer(8) : file, ...rest)
      }
    })
    await save(page)
    expect(await storedPaths(page, /\.opus$/)).toEqual([])
    host.fault = () => true
    await visit(page)
    expect((await play(page, 3.5)).length).toBeGreaterThan(1)
  })

  test('two albums on one host, one inside the other\'s folder, keep apart', async () => {
    const { host, page } = await openFirstRelease()
    await save(await visit(page, host.origin))
    await visit(page, host.origin + BASE)
    expect(await runningRelease(page)).toBe(releaseOf(first).id)
    await save(page)
    expect(await workerCount(page)).toBe(2)
    await pressTool(page, 'Save offline')
    await button(page, 'Remove copy').click()
    await button(page, 'Remove').click()
    await button(page, 'Save').waitFor()
    expect([await workerCount(page), await storedPaths(page, /^\/our/)]).toEqual([1, []])

    host.stop()
    await visit(page, host.origin)
    expect(await runningRelease(page)).toBe(releaseOf(short).id)
  })
})

describe('saving', () => {
  test('nothing is fetched or stored until the listener agrees', async () => {
    const { host, page } = await openFirstRelease()
    await button(page, 'Play').click()
    await listen(page, 0.5)
    await button(page, 'Stop').click()
    expect(host.requests.filter(url => /service-worker|inventory|-512\./.test(url))).toEqual([])

    const asked = []
    page.on('request', request => request.headers()['x-from-host'] && asked.push(basename(request.url()).split('.')[0]))
    await pressTool(page, 'Save offline')
    await says(page, '6 cards')
    const stated = Number(/([\d.]+) MB/.exec(await page.getByRole('dialog').innerText())[1])
    expect(asked).toEqual(['release', 'inventory', 'probe'])
    expect([await workerCount(page), await storedPaths(page)]).toEqual([0, []])

    await button(page, 'Save').click()
    await button(page, 'Close').click()
    await page.getByText(/saved on this device/).waitFor()
    const stored = await storedPaths(page)
    const bytes = filesOf(first).filter(({ path }) => stored.includes(BASE + path)).reduce((sum, { bytes }) => sum + bytes, 0)
    expect(bytes / 1e6).toBeCloseTo(stated, 1)
  })

  test('it shows its progress, can be cancelled, and resumes after a reload', async () => {
    const { host, page } = await openFirstRelease({ device: PHONE })
    await pressTool(page, 'Save offline')
    await says(page, '6 cards')
    await expectAccessible(page)
    host.fault = url => /card-5.*opus/.test(url)
    await button(page, 'Save').click()
    await expect.poll(() => page.getByRole('progressbar').evaluate(bar => bar.value)).toBeGreaterThan(0.8)
    await expectAccessible(page)
    await button(page, 'Cancel').click()
    await says(page, 'Partly saved')
    expect(await page.locator(':focus').innerText()).toBe('Resume')
    const before = await storedPaths(page)

    host.fault = undefined
    await visit(page)
    await pressTool(page, 'Save offline')
    await says(page, 'Partly saved')
    host.requests.length = 0
    await button(page, 'Resume').click()
    await says(page, 'Saved on this device')
    await expectAccessible(page)
    expect(before.length).toBeGreaterThan(20)
    expect(host.requests.filter(url => before.includes(url))).toEqual([])
    expect(await storedPaths(page, /opus$/)).toEqual(pathsOf(first, /opus$/))
  })

  test.for([
    ['cut short', content => content.subarray(0, -1)],
    ['HTML of the right length', content => '<!DOCTYPE html>'.padEnd(content.length)],
  ])('a sound that is %s is not kept', async ([, spoil]) => {
    const { host, page } = await openFirstRelease()
    const [{ path }] = filesOf(first, /card-3.*opus$/)
    host.fault = (url, response) => url === BASE + path && response.end(spoil(readFileSync(join(first, path))))
    await pressTool(page, 'Save offline')
    await button(page, 'Save').click()
    await says(page, 'missing or damaged')
    await expectAccessible(page)
    expect(await storedPaths(page)).not.toContain(BASE + path)
    host.stop()
    await expect(page.reload()).rejects.toThrow()
  })

  test('a browser with no service workers says so', async () => {
    const { page } = await openFirstRelease({ script: () => delete Navigator.prototype.serviceWorker })
    await pressTool(page, 'Save offline')
    await says(page, 'cannot keep an offline copy')
  })
})

describe('a new release', () => {
  async function saveThenRelease() {
    const { host, page } = await openFirstRelease()
    await save(page)
    host.sites[BASE] = second
    await visit(page)
    await page.getByText('The album has a new release.').waitFor()
    return { host, page }
  }

  async function startUpdate(page) {
    await button(page, 'Update').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Update' }).click()
  }

  test('is saved from another tab under a playing page, which keeps its own files', async () => {
    const { host, page } = await saveThenRelease()
    const other = await visit(await page.context().newPage(), page.url())
    await button(page, 'Play').click()
    host.requests.length = 0
    await startUpdate(other)
    await says(other, 'The new release is saved')
    const had = pathsOf(first)
    const changed = pathsOf(second, /opus$|json$/).filter(path => !had.includes(path))
    expect(changed).toHaveLength(5)
    expect(host.requests.filter(url => /media\/(?!inventory)/.test(url) && !/mp4|webm/.test(url)).sort()).toEqual(changed)

    host.stop()
    await Promise.all([other.waitForEvent('load'), button(other, 'Reload').click()])
    await other.waitForFunction(isReadyToRecord)
    expect(await runningRelease(other)).toBe(releaseOf(second).id)
    await listen(page, 16)
    expect(inOrder(await heardWithNoSeam(page))).toEqual(FIRST_MARKS)
    expect(await storedPaths(page, /opus$/)).toEqual(expect.arrayContaining(pathsOf(first, /opus$/)))

    await page.close()
    await visit(other)
    await expect.poll(() => storedPaths(other, /opus$/)).toEqual(pathsOf(second, /opus$/))
    expect(SECOND_MARKS).toEqual(expect.arrayContaining(await play(other, 7)))
  })

  test('that is cut off leaves the old copy whole and current', async () => {
    const { host, page } = await saveThenRelease()
    host.fault = url => /card-5.*opus/.test(url)
    await startUpdate(page)
    await expect.poll(async () => (await storedPaths(page, /card-[234].*opus$/)).length).toBe(6)
    host.stop()
    await visit(page)
    expect(await runningRelease(page)).toBe(releaseOf(first).id)
    expect(await storedPaths(page, /opus$/)).toEqual(expect.arrayContaining(pathsOf(first, /opus$/)))
    expect(FIRST_MARKS).toEqual(expect.arrayContaining(await play(page, 4)))
    await pressTool(page, 'Save offline')
    await says(page, 'Saved on this device')
  })

  test('that does not fit gets a clear message, and harms neither the music nor the old copy', async () => {
    const { host, page } = await saveThenRelease()
    const before = await storedPaths(page)
    const session = await page.context().newCDPSession(page)
    const { usage } = await session.send('Storage.getUsageAndQuota', { origin: host.origin })
    await session.send('Storage.overrideQuotaForOrigin', { origin: host.origin, quotaSize: usage + 120_000 })
    await button(page, 'Play').click()
    await startUpdate(page)
    await says(page, 'not enough storage space')
    expect(host.requests).toContain(pathsOf(second, /card-2.*opus$/)[0])
    expect(await storedPaths(page)).toEqual(before)
    await listen(page, 3.5)
    expect(FIRST_MARKS).toEqual(expect.arrayContaining(await heardWithNoSeam(page)))

    host.stop()
    await visit(page)
    expect(await runningRelease(page)).toBe(releaseOf(first).id)
  })
})

test('Chromium finds the site installable', async ({ skip }) => {
  const { host, page } = await openFirstRelease()
  const session = await page.context().newCDPSession(page)
  const { product } = await session.send('Browser.getVersion')
  skip(product.startsWith('Headless'), 'The headless shell installs no apps, and so objects to nothing.')
  // Every test's window is a private one.
  const objections = async () => (await session.send('Page.getInstallabilityErrors')).installabilityErrors
    .map(({ errorId }) => errorId).filter(id => id !== 'in-incognito')
  expect(await objections()).toEqual([])

  host.fault = (url, response) => url.endsWith('.png') && response.writeHead(404).end()
  await visit(page)
  expect(await objections()).toEqual(['no-acceptable-icon'])
})

test('the manifest names the album, and the dialog passes on the offer to install it', async () => {
  const { host, page } = await openFirstRelease()
  const { manifest, errors } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest')
  expect(errors).toEqual([])
  expect(manifest).toMatchObject({ name: 'Marks · The tests', id: host.origin + BASE, scope: host.origin + BASE, startUrl: host.origin + BASE })

  await page.evaluate(() => dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: async () => window.wasPrompted = true })))
  await pressTool(page, 'Save offline')
  await button(page, 'Install').click()
  expect(await page.evaluate(() => window.wasPrompted)).toBe(true)
})

async function expectAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') })
  const { violations } = await page.evaluate(() => window.axe.run('dialog', { rules: { 'target-size': { enabled: true } } }))
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([])
}

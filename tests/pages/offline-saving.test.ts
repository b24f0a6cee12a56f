import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { expectAxeClean } from '../support/access.ts'
import { BASE, filesOf, first, openFirstRelease, pathsOf, says, storedPaths, shareBrowser, visit, workerCount } from '../support/offline.ts'
import { listen } from '../support/recorder.ts'
import { button, PHONE, pressTool } from '../support/sites.ts'

shareBrowser()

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
    await expectAxeClean(page, 'dialog')
    host.fault = url => /card-5.*opus/.test(url)
    await button(page, 'Save').click()
    await expect.poll(() => page.getByRole('progressbar').evaluate(bar => bar.value)).toBeGreaterThan(0.8)
    await expectAxeClean(page, 'dialog')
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
    await expectAxeClean(page, 'dialog')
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
    await expectAxeClean(page, 'dialog')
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

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { serveSite } from '../support/command.ts'
import { startHost } from '../support/host.ts'
import { BASE, filesOf, first, inOrder, open, openFirstRelease, play, readJson, releaseOf, runningRelease, save, says, short, storedPaths, shareBrowser, visit, workerCount } from '../support/offline.ts'
import { button, PHONE, pressTool } from '../support/sites.ts'

shareBrowser()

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
    await page.goto(`${host.origin}${BASE}licenses.txt`)
    expect(await page.locator('body').innerText()).toContain('Licence: MIT')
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

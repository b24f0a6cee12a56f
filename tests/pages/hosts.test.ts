import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, test } from 'vitest'
import { hear } from '../support/hearing.ts'
import { startHost } from '../support/host.ts'
import { isReadyToRecord } from '../support/recorder.ts'
import { button, dealtOrder, LAPTOP, useBrowser, useSite } from '../support/sites.ts'

const openAt = useBrowser()
const PAGES = ['', '/embed', '/cards', '/cards/card-1', '/orders/side-a']

test.for(PAGES)('on a host that serves "/album%s" with no redirect, the page plays', async (path) => {
  const host = await startHost({ '/album/': inject('sites').band })
  host.fault = (url, response) => url === `/album${path}`
    && response.setHeader('Content-Type', 'text/html').end(readFileSync(join(inject('sites').band, path, 'index.html')))
  const page = await openAt({ url: `${host.origin}/album${path}` })
  await button(page, 'Play').click()
  await expect.poll(async () => (await hear(page, 0.5)).beats.length).toBeGreaterThan(0)
})

test('on a host that refuses folders, every link, reload and shared link works', async () => {
  const host = await startHost({ '/album/': inject('sites').band })
  host.fault = (url, response) => url.endsWith('/') && response.writeHead(403).end()
  const page = await openAt({ url: `${host.origin}/album/index.html` })
  for (const name of ['All cards', 'Number 1', 'All cards', 'Side A', 'All cards', 'The table']) {
    const before = page.url()
    const link = page.getByRole('link', { name }).first()
    expect(await link.evaluate(link => link.href)).toMatch(/index\.html$/)
    await link.click()
    await expect.poll(() => page.url()).not.toBe(before)
    expect((await page.reload()).status()).toBe(200)
    await page.waitForFunction(isReadyToRecord)
  }
  const order = await dealtOrder(page, 6)
  await button(page, 'Share').click()
  const url = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue()
  expect(await dealtOrder(await openAt({ url }), 6)).toEqual(order)
})

test('an offline copy holds the picture from which a download\'s cover is cut', () => {
  const read = file => JSON.parse(readFileSync(join(inject('sites').band, file)))
  const { album, inventory } = read('release.json')
  const paths = read(inventory).files.map(({ path }) => path)
  expect(paths).toContain(read(album).preview)
})

describe('with `serve`', () => {
  const open = useSite('band')

  test.for(['', 'cards/'])('a page whose scripts fail says so, at "%s"', async (path) => {
    const page = await open({ path, isEarly: true, prepare: page => page.route('**/*.js', route => route.abort()) })
    expect(await page.getByRole('alert').innerText()).toMatch(/^The page did not load/)
  })

  test('so does one with scripts turned off, which still shows the deck', async () => {
    const page = await open({ isEarly: true, device: { ...LAPTOP, javaScriptEnabled: false } })
    await page.locator('.current .card-back').waitFor()
    expect(await page.locator('#moving-cards').getAttribute('style')).toContain('--soft-back:url("data:image/')
    const message = page.locator('noscript p')
    expect([await message.textContent(), await message.isVisible()]).toEqual([expect.stringMatching(/^The music needs JavaScript/), true])
  })

  test('the table plays while the whole album will not load, says so, and recovers', async () => {
    let isDown = true
    const page = await open({ isEarly: true, prepare: page => page.route('**/album.*.json', route => isDown ? route.abort() : route.continue()) })
    await page.waitForFunction(() => window.isRecording)
    await button(page, 'Play').click()
    await page.getByRole('alert').waitFor()
    expect((await hear(page, 0.1)).beats.length).toBeGreaterThan(1)
    isDown = false
    await button(page, 'Pause').waitFor()
    await page.getByRole('alert').waitFor({ state: 'detached' })
  })

  test('a card\'s page names the artist, and its notes stay as typed', async () => {
    const page = await open({ path: 'cards/card-1/' })
    expect(await (await fetch(page.url())).text()).toContain('Our old home was /__site__/.')
    expect(await page.locator('article').textContent()).toContain('The tests')
  })

  test.for([
    ['no/such/page', 'There is no such page'], ['pages/gone/', 'There is no such page'],
    ['orders/gone/', 'There is no such page'], ['cards/gone/', 'That card is not in the deck'],
  ])('"%s" gets the site\'s own page for that, in its theme', async ([path, name]) => {
    const page = await open({ path, isEarly: true })
    expect((await fetch(page.url())).status).toBe(404)
    await page.getByRole('heading', { name }).waitFor()
    expect(await page.locator('main').evaluate(main => getComputedStyle(main).backgroundColor)).toBe('rgb(32, 48, 64)')
  })
})

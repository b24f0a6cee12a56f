import { expect, inject, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { startHost } from '../support/host.ts'
import { button, useBrowser } from '../support/sites.ts'
import { slugOf } from '../support/test-albums.ts'

const openAt = useBrowser()
const LINK = fragmentOf([3, 1].map(card => ({ slug: slugOf(card) })))

async function openOnStrictHost(path) {
  const host = await startHost({ '/album/': inject('sites').band })
  host.fault = (url, response) => url.endsWith('/') && response.writeHead(403).end()
  return openAt({ url: `${host.origin}/album/${path}` })
}

test.for([
  'index.html', `index.html?from=post${LINK}`, 'embed/index.html', 'cards/index.html', 'cards/card-1/index.html', 'orders/side-a/index.html',
])('on a host that refuses folders, "%s" keeps its address through a reload', async (path) => {
  const page = await openOnStrictHost(path)
  await expect.poll(() => page.url().split('/album/')[1]).toBe(path)
  expect((await page.reload()).status()).toBe(200)
})

test('there, an address that follows the table names a file too, also under a dialog and after Back', async () => {
  const page = await openOnStrictHost('orders/side-a/index.html')
  const path = () => new URL(page.url()).pathname
  await button(page, 'Queue').click()
  await page.getByRole('region', { name: 'Queue' }).waitFor()
  expect(path()).toBe('/album/orders/side-a/index.html')
  await button(page, 'Shuffle').click()
  await expect.poll(path).toBe('/album/index.html')
  await page.goBack()
  await page.getByRole('region', { name: 'Queue' }).waitFor({ state: 'detached' })
  await expect.poll(path).toBe('/album/index.html')
  await page.getByRole('link', { name: 'All cards' }).click()
  await expect.poll(path).toBe('/album/cards/index.html')
  await page.goBack()
  await expect.poll(path).toBe('/album/index.html')
  expect((await page.reload()).status()).toBe(200)
})

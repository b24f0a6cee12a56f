import { expect, test } from 'vitest'
import { serveSite } from '../../../press/site/serve.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'

test('serves a site at its base until it is cancelled', async () => {
  const site = writeFiles(scratchFolder(), { 'index.html': 'home', '.shuffledeck-site.json': { base: '/sea/' } })
  const serving = new AbortController()
  const { url } = await serveSite(site, { host: '127.0.0.1', port: 0 }, serving)
  expect([new URL(url).pathname, await (await fetch(url)).text()]).toEqual(['/sea/', 'home'])
  serving.abort()
  await expect(fetch(url)).rejects.toThrow('fetch failed')
})

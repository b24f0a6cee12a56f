import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { afterEach, expect, test, vi } from 'vitest'
import { buildSite } from '../../../press/site/build.ts'
import { contentsOf, scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'

afterEach(() => void vi.unstubAllEnvs())

/** Gives a function that lists the compiled code in it. */
function useEmptyCache() {
  vi.stubEnv('XDG_CACHE_HOME', scratchFolder())
  const folder = join(process.env.XDG_CACHE_HOME, 'shuffledeck/pages')
  return () => readdirSync(folder).map(name => join(folder, name))
}

test('code that was compiled for another album gives the very bytes of a cold build, and holds nothing of that album', async () => {
  const cached = useEmptyCache()
  const secret = scratchAlbum({
    'content/cards/zephyr.json': { title: 'Zephyr' }, 'assets/audio/zephyr.wav': toneWav(1), 'content/pages/zephyr.md': '# Zephyr',
  })
  await buildSite(secret, { base: '/zephyr/' })
  expect(cached().map(file => /zephyr/i.test(gunzipSync(readFileSync(file))))).toEqual([false])

  const album = scratchAlbum({ 'content/album.json': { title: 'Sea', theme: { table: 'ivory' } }, 'content/pages/about.md': '# About' })
  const built = async () => contentsOf((await buildSite(album, { base: '/sea/', out: join(scratchFolder(), 'site') })).siteDir)
  const warm = await built()
  expect(cached()).toHaveLength(1)
  rmSync(cached()[0])
  // Nuxt would obey it.
  vi.stubEnv('NUXT_APP_CDN_URL', 'https://cdn.example/')
  const cold = await built()
  expect(Object.keys(warm)).toEqual(Object.keys(cold))
  expect(Object.keys(cold).filter(file => cold[file] !== warm[file])).toEqual([])

  writeFiles(album, { 'content/album.json': { title: 'Sea', labels: { play: 'Cast off' } } })
  const scripts = Object.entries(await built()).filter(([file]) => file.startsWith('_nuxt'))
  expect(scripts.some(([, code]) => atob(code).includes('Cast off'))).toBe(true)
  expect(cached()).toHaveLength(2)
})

const children = () => readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, 'utf8').trim()

test.for(['pressing', 'building'])('cancelled while %s, it ends its processes and leaves the last site, and no litter', async (step) => {
  const album = scratchAlbum({ 'dist/.shuffledeck-site.json': { files: ['index.html'] }, 'dist/index.html': 'old' })
  const before = contentsOf(join(album, 'dist'))
  const temp = scratchFolder()
  vi.stubEnv('TMPDIR', temp)
  const steps = []
  const cancelling = new AbortController()
  const building = buildSite(album, {}, { signal: cancelling.signal, onProgress: ({ step }) => steps.push(step) })
  await expect.poll(() => steps.at(-1) === step && children(), { interval: 5, timeout: 120_000 }).toBeTruthy()
  cancelling.abort('Cancelled')
  await expect(building).rejects.toBe('Cancelled')

  expect([steps[0], steps.at(-1), children()]).toEqual(['pressing', step, ''])
  expect(contentsOf(join(album, 'dist'))).toEqual(before)
  const litter = [album, temp].flatMap(folder => readdirSync(folder, { recursive: true })).filter(name => /draft|shuffledeck-(?:lock|new)/.test(name))
  expect(litter).toEqual([])
})

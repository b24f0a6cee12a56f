// A band that reveals a card a week, and has pages, credits and a count of its own.
import { once } from 'node:events'
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { encodeOrder } from '../../../core/order/code.ts'
import { fragmentOf } from '../../../core/order/link.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { expectAxeClean } from '../../support/access.ts'
import { plainImage, writeFiles } from '../../support/album.ts'
import { serveSite, shuffledeck } from '../../support/command.ts'
import { hear } from '../../support/hearing.ts'
import { markedCard, worstSlip } from '../../support/marks.ts'
import { isReadyToRecord } from '../../support/recorder.ts'
import { RATE } from '../../support/signals.ts'
import { button, currentSlug, DESKTOP, PHONE, pressTool, useBrowser } from '../../support/sites.ts'

const ABOUT = `# About us

We met **at sea**. See [the tour](tour.md), or [the shop](https://shop.example/).

![The quay](quay.png)

<img src=x onerror="window.wasRun = true"> <script>window.wasRun = true</script> {{ 1 + 1 }}

| Day | Town |
|---|---|
| May | Bergen |
`
const TITLE = 'Ebb %s </script><b>'
const SNIPPET = /```js\n(const COUNTER[^`]*(?:`[^`\n]*`[^`]*)*?)```/.exec(readFileSync('docs/guide.md', 'utf8'))[1]

const folder = mkdtempSync(join(tmpdir(), 'shuffledeck-'))
const album = join(folder, 'album')
const sites = { early: join(folder, 'early'), late: join(folder, 'late') }
const served = join(folder, 'served')
const counted = []
const counter = createServer((request, response) => {
  counted.push(new URL(request.url, 'http://localhost').searchParams.get('p'))
  response.end()
})
const openAt = useBrowser()
let server, earlyBuild

function publish(name) {
  rmSync(served, { recursive: true, force: true })
  cpSync(sites[name], served, { recursive: true })
}

const open = (path = '', options) => openAt({ url: server.url + path, ...options })
const textOf = file => readFileSync(join(sites.early, file), 'utf8')
const filesOf = site => readdirSync(site, { recursive: true }).filter(file => statSync(join(site, file)).isFile())

beforeAll(async () => {
  await once(counter.listen(0, '127.0.0.1'), 'listening')
  writeFiles(album, {
    'content/album.json': {
      title: 'Sea',
      artist: 'The tests',
      bpm: 120,
      url: 'https://band.example/sea/',
      year: 2027,
      copyright: '℗ 2027 The tests',
      credits: [{ role: 'Mixed by', name: 'The label' }],
      script: 'assets/count.js',
      releaseDate: '2001-01-01',
      orders: [{ title: 'Both', cards: ['zephyr', 'ebb'] }, { title: 'Quayside', cards: ['ebb'], unlisted: true }],
    },
    'content/cards/ebb.json': { title: TITLE, isrc: 'GB-AAA-27-00001', credits: ['Drums: The drummer'] },
    'content/cards/flow.json': { title: 'Flow' },
    'content/cards/zephyr.json': { title: 'Zephyr', group: 'Zephyrs', releaseDate: '2999-03-05' },
    ...Object.fromEntries(['ebb', 'flow', 'zephyr'].map((slug, card) =>
      [`assets/audio/${slug}.wav`, encodeWav(markedCard(card, 4), RATE)])),
    'assets/fronts/zephyr.png': await plainImage(500, 800, '#12ab34'),
    'assets/count.js': SNIPPET.replace(/https:[^']+/, `http://127.0.0.1:${counter.address().port}/count`),
    'content/pages/about.md': ABOUT,
    'content/pages/tour.md': '## May\n\nBergen',
    'content/pages/zephyr.md': '---\nreleaseDate: 5 March 2999\n---\n![Zephyr](../../assets/fronts/zephyr.png)',
    'content/pages/quay.png': await plainImage(1200, 600),
  })
  // The later day comes first, so that the card has been in this very folder.
  await shuffledeck('build', album, '--out', sites.early, '--date', '2999-03-05')
  cpSync(sites.early, sites.late, { recursive: true })
  earlyBuild = await shuffledeck('build', album, '--out', sites.early)
  publish('early')
  server = await serveSite(served)
})

afterAll(() => {
  server?.stop()
  counter.close()
  rmSync(folder, { recursive: true, force: true })
})

test('a card or a page that is not out, an unlisted order and the editor leave no trace', () => {
  const tracesOf = (words, site) =>
    filesOf(site).filter(file => words.test(file) || words.test(readFileSync(join(site, file), 'latin1')))
  expect(tracesOf(/zephyr/i, sites.late)).toContain('index.html')
  expect(tracesOf(/zephyr|quayside|Add files|Loop the join|Not out until/i, sites.early)).toEqual([])
  // The icons and the link preview were made from its picture.
  const pictures = site => filesOf(site).filter(file => /(?:icon|album-preview).*\.(?:png|jpg)$/.test(file))
  expect(pictures(sites.late).length).toBeGreaterThan(2)
  expect(pictures(sites.early).filter(file => pictures(sites.late).includes(file))).toEqual([])
  expect(earlyBuild.stdout).toMatch(/Held back 1 card\. The next is due on 2999-03-05\.\nHeld back 1 page\./)
  expect(filesOf(sites.late)).toContain('pages/zephyr/index.html')
})

test('the site has a sitemap, and describes itself to search engines', () => {
  expect([...textOf('sitemap.xml').matchAll(/<loc>https:\/\/band\.example\/sea(.*?)</g)].map(([, route]) => route))
    .toEqual(['/', '/cards/', '/pages/about/', '/pages/tour/', '/orders/both/', '/cards/ebb/', '/cards/flow/'])
  const dataIn = file => JSON.parse(/<script type="application\/ld\+json"[^>]*>(.*?)<\/script>/s.exec(textOf(file))[1])
  expect(dataIn('index.html'))
    .toMatchObject({ '@type': 'MusicAlbum', 'numTracks': 2, 'byArtist': { name: 'The tests' } })
  expect(dataIn('cards/index.html').track[0]).toMatchObject({ name: TITLE, duration: 'PT4S', isrcCode: 'GBAAA2700001' })
  expect(dataIn('cards/ebb/index.html').inAlbum.url).toBe('https://band.example/sea/')
})

test('a page opens while the music plays on, and runs none of its HTML', async () => {
  const fetched = []
  const prepare = page => page.on('request', request => fetched.push(request.url()))
  const page = await open('', { device: DESKTOP, prepare })
  await button(page, 'Play').click()
  await hear(page, 0.6)
  expect(fetched.filter(url => url.includes('page-'))).toEqual([])
  await page.getByRole('link', { name: 'About us' }).click()
  await page.getByRole('cell', { name: 'Bergen' }).waitFor()
  await expect.poll(() => page.getByAltText('The quay').evaluate(image => image.naturalWidth)).toBeGreaterThan(0)
  expect(await page.getByRole('article').innerText()).toContain('<script>window.wasRun = true</script> {{ 1 + 1 }}')
  await expectAxeClean(page)
  await page.getByRole('link', { name: 'the tour' }).click()
  await page.getByRole('heading', { name: 'May' }).waitFor()
  const { beats } = await hear(page, 1)
  expect(beats.length).toBeGreaterThan(3)
  expect(worstSlip(beats)).toBeLessThanOrEqual(1)
  expect(await page.evaluate(() => window.wasRun)).toBeUndefined()
})

test('a page is prerendered, and is saved with the offline copy', async () => {
  expect(textOf('pages/about/index.html')).toContain('<strong>at sea</strong>')
  const page = await open('', { device: PHONE })
  await pressTool(page, 'Save offline')
  await button(page, 'Save').click()
  await page.getByText('Saved on this device', { exact: true }).waitFor()
  rmSync(served, { recursive: true })
  try {
    await page.goto(`${server.url}pages/about/`)
    await expect.poll(() => page.getByAltText('The quay').evaluate(image => image.naturalWidth)).toBeGreaterThan(0)
  }
  finally {
    publish('early')
  }
})

test('credits show on the card\'s page and in the gallery', async () => {
  const page = await open('cards/ebb/', { isEarly: true })
  expect(await page.locator('.credits').innerText()).toMatch(/Drums\s+The drummer/)
  await page.goto(`${server.url}cards/`)
  expect(await page.locator('.colophon').innerText()).toMatch(/Mixed by\s+The label\s+℗ 2027 The tests/)
})

test('the band\'s script comes after the first sound, misses no event, and the guide\'s count counts', async () => {
  const fetched = []
  async function prepare(page) {
    page.on('request', request => fetched.push(request.url()))
    await page.addInitScript(() => {
      window.events = []
      addEventListener('shuffledeck', ({ detail }) => window.events.push(`${detail.type} ${detail.card}`))
    })
  }
  const page = await open(fragmentOf([{ slug: 'ebb' }, { slug: 'flow' }]), { prepare })
  const events = () => page.evaluate(() => window.events)
  counted.length = 0
  expect(fetched.filter(url => url.includes('media/script.'))).toEqual([])
  await button(page, 'Play').click()
  await expect.poll(events).toEqual(['play ebb', 'card ebb'])
  await button(page, 'Next').click()
  await expect.poll(async () => (await events()).slice(2, 6)).toEqual(['skip ebb', 'card flow', 'end flow', 'card ebb'])
  await button(page, 'Pause').click()
  await button(page, 'Shuffle').click()
  await button(page, 'Share').click()
  await expect.poll(async () => (await events()).slice(-2).map(event => event.split(' ')[0]))
    .toEqual(['shuffle', 'share'])
  await expect.poll(() => counted.at(-1)).toMatch(/^share\//)
  expect(counted.slice(0, 3)).toEqual(['card/ebb', 'card/flow', 'card/ebb'])
})

test.each(['known', 'place'])('a fan who comes back is told of the new card, by what is stored as %s', async (kept) => {
  publish('early')
  const page = await open(fragmentOf([{ slug: 'flow' }, { slug: 'ebb' }]), { device: PHONE })
  await button(page, 'Play').click()
  await hear(page, 0.6)
  await button(page, 'Pause').click()
  await button(page, 'Play').waitFor()
  expect(await page.getByText(/New since/).count()).toBe(0)
  if (kept === 'place') {
    // An earlier release kept nothing else.
    const place = { version: 1, order: encodeOrder([{ slug: 'flow' }, { slug: 'ebb' }]), card: 'flow', time: 0.5 }
    await page.addInitScript((text) => {
      if (sessionStorage.isSeeded) return
      localStorage.clear()
      localStorage.setItem('shuffledeck:place:/', sessionStorage.isSeeded = text)
    }, JSON.stringify(place))
  }
  publish('late')
  await page.reload()
  await page.getByText(/New since your last visit: \W*Zephyr/).waitFor()
  await page.getByText(/You left off at \W*Flow\W*, card 1 of 3/).waitFor()
  expect(await currentSlug(page)).toBe('flow')
  await expectAxeClean(page)
  await button(page, 'Hear what is new').click()
  await expect.poll(() => currentSlug(page)).toBe('zephyr')
  await button(page, 'Pause').click()
  await page.goto(`${server.url}cards/`)
  await page.goto(server.url)
  await page.waitForFunction(isReadyToRecord)
  await page.getByText(/You left off/).waitFor()
  expect(await page.getByText(/New since/).count()).toBe(0)
})

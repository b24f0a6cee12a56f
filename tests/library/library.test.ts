import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest'
import { compileLibrary, LIBRARY_FILE } from '../../scripts/library.ts'
import { scratchFolder, writeFiles } from '../support/album.ts'
import { serveSite } from '../support/command.ts'
import { startHost } from '../support/host.ts'
import { cardsIn, readBeats, worstSlip } from '../support/marks.ts'
import { listen, takeRecording } from '../support/recorder.ts'
import { button, useBrowser } from '../support/sites.ts'

test('the package\'s player.js is up to date, at most 35 KB gzip, and safe to import on a server', async () => {
  const code = readFileSync(LIBRARY_FILE, 'utf8').replaceAll('\r\n', '\n')
  expect(code === await compileLibrary(), 'Run: npm run generate').toBe(true)
  expect(gzipSync(code).length).toBeLessThanOrEqual(35_000)
  const library = await import('shuffledeck/player')
  expect([Object.keys(library), globalThis.Howler]).toEqual([['createPlayer'], undefined])
  await expect(library.createPlayer('https://band.example/')).rejects.toThrow('needs a browser')
})

describe('in a browser', () => {
  const openAt = useBrowser()
  let site
  beforeAll(async () => void (site = await serveSite(inject('sites').long)))
  afterAll(() => site?.stop())

  /** A page of one's own, on another origin than the site, with a howler of its own */
  async function openOwnPage() {
    const howler = readFileSync('node_modules/howler/dist/howler.js', 'utf8')
    const { origin } = await startHost({ '/': writeFiles(scratchFolder(), { 'index.html': `<button>Go</button><script>${howler}</script>` }) })
    const page = await openAt({ url: origin, isEarly: true })
    await button(page, 'Go').click()
    await page.evaluate(`window.own = Howler; import('${site.url}player.js').then(async ({ createPlayer }) =>
      Object.assign(window, { createPlayer, player: await createPlayer('${site.url}') })).then(() => {})`)
    return page
  }

  test('the example page of the docs plays and skips', async () => {
    const example = /```html\n([^]*?)```/.exec(readFileSync('docs/library.md', 'utf8'))[1]
    expect(example.split('\n').length).toBeLessThan(40)
    const host = await startHost({ '/': inject('sites').long })
    host.fault = (url, response) => url === '/mine.html' && response.setHeader('Content-Type', 'text/html').end(example)
    const page = await openAt({ url: `${host.origin}/mine.html`, isEarly: true })
    const shown = async () => Number(await page.getByRole('heading', { name: 'Number' }).innerText().then(text => text.slice(-1)))
    const first = await shown()
    await page.waitForFunction(() => window.isRecording)
    await button(page, 'Play').click()
    await expect.poll(async () => readBeats(await takeRecording(page)).length).toBeGreaterThan(1)
    await button(page, 'Next').click()
    await expect.poll(shown).not.toBe(first)
    await listen(page, 0.6)
    const beats = readBeats(await takeRecording(page))
    expect([cardsIn(beats), worstSlip(beats)]).toEqual([[first, await shown()], 0])
    expect(await page.locator('img').evaluate(image => image.decode().then(() => image.naturalWidth))).toBe(500)
  })

  test('it reads an album with no version, and names both versions of one that it cannot read', async () => {
    const folder = inject('sites').long
    const albumFile = JSON.parse(readFileSync(`${folder}/release.json`)).album
    const album = JSON.parse(readFileSync(`${folder}/${albumFile}`))
    expect(album.version).toBe(1)
    const host = await startHost({ '/': folder })
    const page = await openAt({ url: `${host.origin}/licenses.txt`, isEarly: true })
    function opened(version) {
      host.fault = (url, response) => url === `/${albumFile}` && response.end(JSON.stringify({ ...album, version }))
      return page.evaluate(`import('/player.js').then(({ createPlayer }) => createPlayer('/')).then(({ cards }) => cards.length, ({ message }) => message)`)
    }
    expect(await opened(undefined)).toBe(album.cards.length)
    expect(await opened(2)).toBe(`createPlayer: site ${host.origin}/ has an album of version 2, and this player.js reads version 1. `
      + `Import the site's own ${host.origin}/player.js, or update Shuffledeck in your page.`)
    expect(await opened(0)).toMatch(/version 0, .* version 1\..* or build the site again\.$/)
  })

  test('it tells of each change once, names a wrong argument, and leaves the page\'s howler alone', async () => {
    const page = await openOwnPage()
    const { states, errors, card, keys, howler } = await page.evaluate(async () => {
      const { player, createPlayer } = window
      const states = []
      player.setOrder(['card-4', 'card-2'])
      const unsubscribe = player.subscribe(({ status, card, order, volume, muted }) => states.push([status, card.slug, order.slice(0, 2), volume, muted].join()))
      for (const command of [() => player.seek(3), player.next, () => player.setVolume(0.5), () => player.setMuted(true), player.play, player.pause, unsubscribe, player.stop]) command()
      const wrong = [() => player.seek(Number.NaN), () => player.setVolume(2), () => player.setMuted('no'), () => player.subscribe(), () => player.setOrder('card-1'),
        () => player.setOrder(['card-1', 'nope']), () => player.setOrder(['card-1', 'card-1']), () => createPlayer(), () => createPlayer('/nowhere')]
      const errors = await Promise.all(wrong.map(call => Promise.try(call).catch(({ message }) => message)))
      return { states, errors, card: player.cards[0], keys: Object.keys(player).sort(), howler: [window.Howler === window.own, window.own.ctx, window.own.autoSuspend] }
    })
    expect(states.map(state => state.replace(',card-4,card-2,', ' '))).toEqual(
      ['stopped,card-4 1,false', 'stopped,card-2 1,false', 'stopped,card-2 0.5,false', 'stopped,card-2 0.5,true', 'playing,card-2 0.5,true', 'paused,card-2 0.5,true'])
    expect(errors.map(message => /^\w+: \S+/.exec(message)[0])).toEqual(
      ['seek: seconds', 'setVolume: volume', 'setMuted: muted', 'subscribe: listener', 'setOrder: slugs', 'setOrder: slugs[1]', 'setOrder: slugs', 'createPlayer: site', 'createPlayer: site'])
    expect(card).toMatchObject({ slug: 'card-0', title: 'Number 0', duration: 24, front: expect.stringContaining(`${site.url}media/card-0`) })
    expect(keys.join(' ')).toBe('cards dispose next pause play position previous seek setMuted setOrder setVolume shuffle stop subscribe')
    expect(howler).toEqual([true, null, true])
  })

  test('it plays from another origin, and after dispose nothing sounds, fetches or stays in memory', async () => {
    const page = await openOwnPage()
    await page.waitForFunction(() => window.isRecording)
    await page.evaluate(() => {
      const { decodeAudioData } = BaseAudioContext.prototype
      window.decoded = []
      BaseAudioContext.prototype.decodeAudioData = function (file) {
        return decodeAudioData.call(this, file).then(samples => (window.decoded.push(new WeakRef(samples)), samples))
      }
      window.player.setOrder(['card-3'])
      window.player.play()
    })
    await expect.poll(async () => cardsIn(readBeats(await takeRecording(page)))).toEqual([3])
    await page.evaluate(() => (window.player.next(), window.player.dispose()))
    await page.waitForFunction(() => window.recordedContext.state === 'closed')
    const requests = []
    page.on('request', request => requests.push(request.url()))
    await page.evaluate(() => (window.player.play(), window.player.shuffle(), dispatchEvent(new Event('online'))))
    await expect.poll(() => page.requestGC().then(() => page.evaluate(() => [window.decoded.length > 0, window.decoded.filter(ref => ref.deref()).length]))).toEqual([true, 0])
    expect(requests).toEqual([])
  })
})

import { range } from 'lodash-es'
import { beforeAll, describe, expect, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { hear } from '../support/hearing.ts'
import { holdBack } from '../support/hold-back.ts'
import { expectFairRounds, expectNoSeam, freeze, measureJoins } from '../support/joins.ts'
import { listen } from '../support/recorder.ts'
import { peakOf, RATE } from '../support/signals.ts'
import { buildTestSite, loadedCards, slugOf } from '../support/sites.ts'
import { useEngine } from './browser.ts'
import { launchFirefox } from './drivers/firefox.ts'
import { launchWebKit } from './drivers/webkit.ts'
import { serveRecorded } from './recorded-site.ts'

/** More than 64 KiB of either format can hold */
const PAST_THE_OPENING = 5

const sites = {}
beforeAll(async () => {
  for (const name of ['short', 'long']) sites[name] = await buildTestSite(name)
})

/** The page can play only what it was sent. */
const formatsAskedOf = server => [...new Set(server.requests.flatMap(({ url }) => /\.(opus|mp3)$/.exec(url)?.[1] ?? []))]

describe.for([['Firefox', launchFirefox], ['WebKitGTK', launchWebKit]])('%s', ([engine, launch]) => {
  const currentPage = useEngine(engine, launch)

  async function openInOrder(server, cards) {
    const page = currentPage()
    await page.goto(server.url + fragmentOf(range(cards).map(card => ({ slug: slugOf(card) }))))
    await page.waitForFunction(() => window.isRecording)
    return page
  }

  describe.for(['opus', 'mp3'])('%s', (format) => {
    test('a steady tone cut into eight cards comes back whole, through a reshuffle and a frozen page', async () => {
      const server = await serveRecorded(sites.short, format)
      const page = await openInOrder(server, 8)
      // A cold decoder can take longer than the first card lasts, and then a stand-in rightly changes the order.
      await loadedCards(page, 4)
      await page.press('Play')
      await listen(page, 4)
      await freeze(page, 1500)
      await listen(page, 15)

      const result = await measureJoins(page, `${engine}, ${format}`)
      expect(result.cards.length).toBeGreaterThan(11)
      expect(result.cards.slice(0, 8)).toEqual(range(8))
      expectFairRounds(result.cards, 8)
      expectNoSeam(result)
      expect(formatsAskedOf(server)).toEqual([format])
      expect(await page.evaluate(() => window.errors)).toEqual([])
    })

    test('a card starts from its first bytes with the same samples as the whole file, and a skip lands on the beat', async () => {
      const wholePage = await openInOrder(await serveRecorded(sites.long, format), 6)
      await loadedCards(wholePage, 1)
      await wholePage.press('Play')
      const wanted = await hear(wholePage, PAST_THE_OPENING + 1)

      const server = await serveRecorded(sites.long, format)
      const release = holdBack(server, /card-0\.\w+\.(opus|mp3)/)
      const page = await openInOrder(server, 6)
      await page.press('Play')
      await page.waitForFunction(() => window.recording.at(-1)?.[0].some(Boolean))
      expect(server.requests.find(({ url }) => /card-0\.\w+\.(opus|mp3)/.test(url)).range).toBe('bytes=0-65535')
      release()
      await listen(page, PAST_THE_OPENING)
      await page.press('Next')
      const heard = await hear(page, 2)

      const trace = peakOf(0, PAST_THE_OPENING * RATE, frame => heard.left[heard.beats[0].frame + frame] - wanted.left[wanted.beats[0].frame + frame])
      console.log(`${engine}, ${format}: the fast start differs from the whole file by at most ${trace.toExponential(1)}`)
      expect(trace).toBeLessThan(1e-4)
      const result = await measureJoins(page, `${engine}, ${format}, fast start and skip`)
      expect(result.cards).toEqual([0, 1])
      expectNoSeam(result)
      expect(formatsAskedOf(server)).toEqual([format])
      expect(await page.evaluate(() => window.errors)).toEqual([])
    })
  })
})

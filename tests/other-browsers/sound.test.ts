import { range } from 'lodash-es'
import { describe, expect, inject, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { hear } from '../support/hearing.ts'
import { holdBack } from '../support/hold-back.ts'
import { expectFairRounds, expectNoSeam, freeze, measureJoins } from '../support/joins.ts'
import { readBeats } from '../support/marks.ts'
import { isReadyToRecord, listen } from '../support/recorder.ts'
import { peakOf, RATE } from '../support/signals.ts'
import { slugOf } from '../support/test-albums.ts'
import { useEngine } from './browser.ts'
import { launchFirefox } from './drivers/firefox.ts'
import { launchWebKit } from './drivers/webkit.ts'
import { serveRecorded } from './recorded-site.ts'

const SEVERAL_SLICES = 6

/** Runs in the page. */
async function decodeWhole({ url, seconds }) {
  const whole = await window.recordedContext.decodeAudioData(await (await fetch(url)).arrayBuffer())
  const [left, right] = [0, 1].map(side => [...whole.getChannelData(side).subarray(0, seconds * 48_000)])
  return { left, right }
}

const sites = inject('sites')

/** The page can play only what it was sent. */
const formatsAskedOf = server => [...new Set(server.requests.flatMap(({ url }) => /\.(opus|mp3)$/.exec(url)?.[1] ?? []))]

describe.for([['Firefox', launchFirefox], ['WebKitGTK', launchWebKit]])('%s', ([engine, launch]) => {
  const currentPage = useEngine(engine, launch)

  async function openInOrder(server, cards) {
    const page = currentPage()
    await page.goto(server.url + fragmentOf(range(cards).map(card => ({ slug: slugOf(card) }))))
    await page.waitForFunction(isReadyToRecord)
    return page
  }

  describe.for(['opus', 'mp3'])('%s', (format) => {
    test('a steady tone cut into eight cards comes back whole, through a reshuffle and a frozen page', async () => {
      const server = await serveRecorded(sites.short, format)
      const page = await openInOrder(server, 8)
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

    test('a card starts from its first bytes, its slices give the samples of the whole file, and a skip lands on the beat', async () => {
      const server = await serveRecorded(sites.long, format)
      const release = holdBack(server, /card-0\.\w+\.(opus|mp3)/)
      const page = await openInOrder(server, 6)
      await page.press('Play')
      await page.waitForFunction(() => window.recording.at(-1)?.[0].some(Boolean))
      const { url, range: asked } = server.requests.find(({ url }) => /card-0\.\w+\.(opus|mp3)/.test(url))
      expect(asked).toMatch(/^bytes=\d{1,3}-\d+$/)
      release()
      await listen(page, SEVERAL_SLICES)
      await page.press('Next')
      const heard = await hear(page, 2)

      const wanted = await page.evaluate(decodeWhole, { url, seconds: SEVERAL_SLICES + 0.5 })
      const start = readBeats({ right: Float32Array.from(wanted.right) })[0].frame
      const trace = peakOf(0, SEVERAL_SLICES * RATE, frame => heard.left[heard.beats[0].frame + frame] - wanted.left[start + frame])
      console.log(`${engine}, ${format}: the slices differ from the whole file by at most ${trace.toExponential(1)}`)
      expect(trace).toBeLessThan(1e-4)
      const result = await measureJoins(page, `${engine}, ${format}, fast start and skip`)
      expect(result.cards).toEqual([0, 1])
      expectNoSeam(result)
      expect(formatsAskedOf(server)).toEqual([format])
      expect(await page.evaluate(() => window.errors)).toEqual([])
    })
  })
})

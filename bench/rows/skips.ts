import { range } from 'lodash-es'
import { button, watchHowls } from '../../tests/support/sites.ts'
import { buildSite, demoCards, writeAlbum } from '../rig/albums.ts'
import { atMost, medianOf, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { playwrightSessionOf, type Tab } from '../rig/rig.ts'
import { scalesFor } from '../rig/weigh.ts'

/** The first reading waits until the code is warm and the buffer keeps all the bytes that it may. */
const WARM_SKIPS = 100
const SKIPS = 500
/** Such a video is rightly held, and takes 30 MB. One on a card that has been laid aside is counted. */
const VIDEO_IN_USE = '[data-current] video, [data-role=pile] video'
const HELD = 'most decoded, s'
const BEFORE = 'process before, MB'
const AFTER = 'process after, MB'

/** Runs in the page: skips as soon as each card is heard. Gives the most decoded sound that was held. */
async function skip(times: number): Promise<number> {
  const { howls } = window as unknown as { howls: Set<{ duration: () => number }> }
  const next = document.querySelector<HTMLElement>('[aria-label=Next]')!
  const place = document.querySelector('.now-playing .place')!
  let most = 0
  for (let done = 0; done < times; done++) {
    const before = place.textContent
    next.click()
    while (place.textContent === before) {
      await new Promise(resolve => setTimeout(resolve, 10))
      most = Math.max(most, [...howls].reduce((sum, howl) => sum + howl.duration(), 0))
    }
  }
  return most
}

async function weighAtRest(tab: Tab): Promise<{ heap: number, process: number }> {
  const { page, devtools } = tab
  await page.waitForTimeout(2000)
  while (await page.locator(VIDEO_IN_USE).count()) {
    await page.evaluate(skip, 1)
    await page.waitForTimeout(2000)
  }
  for (const _ of range(2)) await devtools.send('HeapProfiler.collectGarbage')
  await page.waitForTimeout(1000)
  return { heap: (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6, process: (await scalesFor(tab))() }
}

export const skips: Row = async (rig, runs) => {
  const demo = await demoCards()

  async function skipper(size: number): Promise<() => Promise<Reading>> {
    const cards = range(size).map(card => demo[card % demo.length]!)
    const address = await rig.serve(await buildSite(writeAlbum(`skips-${size}`, { skipOn: 'now' }, cards)))
    return async () => {
      await using tab = await rig.newTab()
      await playwrightSessionOf(tab.page).send('Network.disable')
      await tab.page.addInitScript(watchHowls)
      await tab.page.goto(address)
      await button(tab.page, 'Play').click()
      // The place that `skip` watches comes with Vue.
      await tab.page.locator('.now-playing .place').waitFor()
      await tab.page.evaluate(skip, WARM_SKIPS)
      const before = await weighAtRest(tab)
      const held = await tab.page.evaluate(skip, SKIPS)
      const after = await weighAtRest(tab)
      return {
        [HELD]: held, 'heap before, MB': before.heap, 'heap after, MB': after.heap, [BEFORE]: before.process,
        [AFTER]: after.process,
      }
    }
  }

  const readings = await repeat(runs, { '52 cards': await skipper(52), '520 cards': await skipper(520) })
  const growth = Object.entries(readings).map(([deck, runs]) => {
    const ratio = medianOf(runs, AFTER) / medianOf(runs, BEFORE)
    return atMost(1.03, `memory after ${SKIPS} skips, over that before, with ${deck}`, ratio)
  })
  const bySize = ratioOf(readings, '520 cards', '52 cards', AFTER)
  return { readings, targets: [...growth, atMost(1.1, 'memory with 520 cards, over that with 52', bySize)] }
}

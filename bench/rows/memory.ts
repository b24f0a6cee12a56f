import { range } from 'lodash-es'
import { button, slider } from '../../tests/support/sites.ts'
import { buildSite, demoCards, inOrder, longMaster, writeAlbum } from '../rig/albums.ts'
import { atMost, medianOf, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { setLink } from '../rig/rig.ts'
import { scalesFor } from '../rig/weigh.ts'

const CARDS = 4
/** Before Play, and then between one command and the next */
const IDLE_MS = 5000
const LISTEN_MS = 12_000
const PEAK = 'peak memory, MB'
const EARLY = 'sound fetched before Play, KB'
const LONG = '7 min cards'
const SHORT = '20 s cards'

export const memory: Row = async (rig, runs) => {
  const demo = await demoCards()

  async function listener(seconds: number): Promise<() => Promise<Reading>> {
    const cards = await Promise.all(range(CARDS).map(
      async card => ({ master: await longMaster(seconds, 13 * card), front: demo[card]!.front }),
    ))
    const address = await rig.serve(await buildSite(writeAlbum(`memory-${seconds}-s`, {}, cards))) + inOrder(CARDS)
    return async () => {
      await using tab = await rig.newTab()
      const { page, devtools } = tab
      const sounds = new Set<string>()
      let fetched = 0
      let peak = 0
      devtools.on('Network.requestWillBeSent', ({ requestId, request }) =>
        /\.(?:opus|mp3)$/.test(request.url) && sounds.add(requestId))
      devtools.on('Network.dataReceived', ({ requestId, dataLength }) =>
        fetched += sounds.has(requestId) ? dataLength : 0)
      await setLink(tab)
      await page.goto(address)
      const weigh = await scalesFor(tab)
      const sampler = setInterval(() => peak = Math.max(peak, weigh()), 100)
      await page.waitForTimeout(IDLE_MS)
      const early = fetched
      const press = (name: string) => () => button(page, name).click()
      const seek = (): Promise<void> => slider(page, 'Seek').fill(String(0.8 * seconds))
      for (const command of [press('Play'), seek, press('Next'), seek, press('Next')]) {
        await command().then(() => page.waitForTimeout(LISTEN_MS))
      }
      clearInterval(sampler)
      return { [PEAK]: peak, [EARLY]: early / 1000 }
    }
  }

  const readings = await repeat(runs, { [LONG]: await listener(420), [SHORT]: await listener(20) })
  return {
    readings,
    targets: [
      atMost(1.15, `the peak with ${LONG}, over that with ${SHORT}`, ratioOf(readings, LONG, SHORT, PEAK)),
      atMost(200, EARLY, medianOf(readings[LONG]!, EARLY)),
    ],
  }
}

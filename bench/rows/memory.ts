import { readFileSync } from 'node:fs'
import { range } from 'lodash-es'
import { button } from '../../tests/support/sites.ts'
import { buildSite, demoCards, writeAlbum } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'
import type { Tab } from '../rig/rig.ts'

/** The first reading waits until the code is warm and the browser has cached every picture of the smaller deck. */
const [WARM_SKIPS, SKIPS] = [100, 500]
/** Flat is within this share. */
const FLAT = 0.1
const HELD = 'most cards held'

/** Runs in the page: skips as soon as each card is heard. Gives the most decoded sound that was held, in cards. */
async function skip(times: number): Promise<number> {
  const { _howls: howls } = window.Howler as unknown as { _howls: { duration: () => number }[] }
  const [next, place] = [document.querySelector<HTMLElement>('[aria-label=Next]')!, document.querySelector('.now-playing .place')!]
  let most = 0
  for (let done = 0; done < times; done++) {
    const before = place.textContent
    next.click()
    while (place.textContent === before) {
      await new Promise(resolve => setTimeout(resolve, 10))
      most = Math.max(most, howls.reduce((sum, howl) => sum + howl.duration(), 0))
    }
  }
  return most
}

async function weigh({ browser, page, devtools }: Tab): Promise<{ heap: number, process: number }> {
  await page.waitForTimeout(2000)
  for (const _ of range(2)) await devtools.send('HeapProfiler.collectGarbage')
  await page.waitForTimeout(1000)
  const system = await browser.newBrowserCDPSession()
  const renderers = (await system.send('SystemInfo.getProcessInfo')).processInfo.filter(({ type }) => type === 'renderer')
  const ownKilobytes = (id: number): number => Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0)
  return {
    heap: (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6,
    process: Math.max(...renderers.map(({ id }) => ownKilobytes(id))) / 1000,
  }
}

export const memory: Row = async (rig, runs) => {
  const demo = (await demoCards()).map(card => ({ ...card, seconds: secondsOf(card.master) })).filter(({ seconds }) => seconds > 32 && seconds < 36)
  const cardSeconds = Math.max(...demo.map(({ seconds }) => seconds)) + 0.2

  async function skipper(size: number): Promise<() => Promise<Reading>> {
    const address = await rig.serve(await buildSite(writeAlbum(`memory-${size}`, { skipOn: 'now' }, range(size).map(card => demo[card % demo.length]!))))
    return async () => {
      await using tab = await rig.newTab()
      await tab.page.goto(address)
      await button(tab.page, 'Play').click()
      await tab.page.locator('[data-swipable]').waitFor()
      await tab.page.evaluate(skip, WARM_SKIPS)
      const before = await weigh(tab)
      const held = await tab.page.evaluate(skip, SKIPS)
      const after = await weigh(tab)
      return {
        [HELD]: held / cardSeconds,
        'heap before, MB': before.heap, 'heap after, MB': after.heap,
        'process before, MB': before.process, 'process after, MB': after.process,
      }
    }
  }

  const readings = await repeat(runs, { '52 cards': await skipper(52), '520 cards': await skipper(520) })
  const [small, large] = Object.values(readings) as [Reading[], Reading[]]
  const held = Math.max(medianOf(small, HELD), medianOf(large, HELD))
  const growth = Math.max(...[small, large].map(runs => medianOf(runs, 'process after, MB') / medianOf(runs, 'process before, MB')))
  const ratio = medianOf(large, 'process after, MB') / medianOf(small, 'process after, MB')
  return {
    readings,
    targets: [
      { wanted: 'at most three cards decoded', found: tidy(held), holds: held <= 3 },
      { wanted: `memory flat over ${SKIPS} skips`, found: `${tidy(growth)} times`, holds: growth <= 1 + FLAT },
      { wanted: 'the same with 520 cards', found: `${tidy(ratio)} times`, holds: ratio <= 1 + FLAT },
    ],
  }
}

function secondsOf(wav: string): number {
  const file = readFileSync(wav)
  return file.length / file.readUInt32LE(28)
}

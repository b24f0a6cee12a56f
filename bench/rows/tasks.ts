import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { kebabCase, mapValues, range } from 'lodash-es'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { DESKTOP } from '../../tests/support/sites.ts'
import { BENCH_DIR, buildSite, demoCards, writeAlbum } from '../rig/albums.ts'
import { type Figures, median, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'
import { makeMotions, PEER_MOTIONS, watchStacking } from '../rig/motions.ts'
import { BARE, BARE_AUDIO, peerAddress, writePeerSite } from '../rig/peers.ts'
import { tasksByMark, TRACE_CATEGORIES } from '../rig/trace.ts'

const SLOWDOWN = 4
const MEDIAN_MS = 50
const WORST_MS = 75
const LARGE_DECK = 520
const ON_THREAD = ', on the thread'

type Visit = (page: Page) => Promise<void>

const playTable = (address: string): Visit => async (page) => {
  const { whenStacked } = await watchStacking(page)
  await page.goto(address)
  await whenStacked
  await makeMotions(page)
}

/** No peer has cards to move. This shows what the browser itself takes to start a sound. */
const playPeer = (address: string): Visit => async (page) => {
  await page.goto(address)
  await makeMotions(page, PEER_MOTIONS)
}

/** There are far more motions than contenders, so each motion gets a line. */
function byMotion(readings: Figures['readings']): Figures['readings'] {
  const lines: Figures['readings'] = {}
  for (const [contender, runs] of Object.entries(readings)) {
    for (const [run, reading] of runs.entries()) {
      for (const [motion, length] of Object.entries(reading)) {
        const line = lines[motion] ??= runs.map(() => ({}))
        line[run]![contender] = length
      }
    }
  }
  return lines
}

function targetOf(motion: string, runs: Reading[]): Figures['targets'][number] {
  const ours = Object.keys(runs[0]!).filter(contender => contender !== BARE)
  const found = ours.map((contender) => {
    const lengths = runs.map(run => run[contender]!)
    return { contender, usual: median(lengths), worst: Math.max(...lengths) }
  })
  return {
    wanted: `${motion}: the longest task takes ${MEDIAN_MS} ms, and in no run over ${WORST_MS}`,
    found: found.map(({ contender, usual, worst }) => `${contender} ${tidy(usual)} and ${tidy(worst)}`).join('; '),
    holds: found.every(({ usual, worst }) => usual <= MEDIAN_MS && worst <= WORST_MS),
  }
}

export const tasks: Row = async (rig, runs) => {
  const cards = await demoCards()
  const many = range(LARGE_DECK).map(card => cards[card % cards.length]!)
  const demo = await rig.serve(await buildSite('.'))
  const large = await rig.serve(await buildSite(writeAlbum('tasks', {}, many)))
  const peer = await rig.serve(await writePeerSite(writeAlbum('tasks-peer', {}, cards.slice(0, 2))))

  async function measure(contender: string, visit: Visit, device?: BrowserContextOptions): Promise<Reading> {
    await using tab = await rig.newTab(device)
    await tab.devtools.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN })
    await tab.browser.startTracing(tab.page, { categories: TRACE_CATEGORIES })
    await visit(tab.page)
    const trace = await tab.browser.stopTracing()
    // For DevTools' Performance panel
    writeFileSync(join(BENCH_DIR, `tasks-${kebabCase(contender)}.trace.json`), trace)
    return Object.fromEntries([...tasksByMark(trace)].flatMap(([motion, found]) => [
      [motion, Math.max(...found.map(({ length }) => length))],
      [motion + ON_THREAD, Math.max(...found.map(({ onThread }) => onThread))],
    ]))
  }

  const contenders: Record<string, [Visit, BrowserContextOptions?]> = {
    phone: [playTable(demo)],
    desktop: [playTable(demo), { ...DESKTOP, isMobile: false }],
    [`${LARGE_DECK} cards`]: [playTable(large)],
    [BARE]: [playPeer(peerAddress(peer, BARE_AUDIO, 1))],
  }
  const readings = byMotion(await repeat(runs, mapValues(contenders, (how, name) => () => measure(name, ...how))))
  const motions = Object.keys(readings).filter(name => !name.endsWith(ON_THREAD))
  return { readings, targets: motions.map(motion => targetOf(motion, readings[motion]!)) }
}

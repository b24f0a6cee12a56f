import { sumBy } from 'lodash-es'
import type { BrowserContextOptions } from 'playwright-core'
import { fragmentOf } from '../../core/order/link.ts'
import { button } from '../../tests/support/sites.ts'
import { buildSite, demoCards, writeAlbum } from '../rig/albums.ts'
import { atMost, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { BARE, BARE_AUDIO, peerAddress, writePeerSite } from '../rig/peers.ts'
import { processesOf, setLink } from '../rig/rig.ts'

const CARD = 'slow-volcano'
/** From when the deck is stacked and the buffer is full, to just before the card ends */
const SETTLE_MS = 10_000
const MEASURE_MS = 20_000
const CPU = '% of a core'

type Step = 'hide' | 'pause' | 'blink'

/** Runs in the page. A headless browser has no other tab to go to. */
function hide(): void {
  Object.defineProperty(document, 'visibilityState', { value: 'hidden' })
  document.dispatchEvent(new Event('visibilitychange'))
}

/** Runs in the page. The least that any picture costs which moves as often as the rays: one of 8 × 8 pixels. */
function blink(): void {
  const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 })
  const pen = document.body.appendChild(canvas).transferControlToOffscreen().getContext('2d')!
  let frame = 0
  setInterval(() => {
    pen.clearRect(0, 0, 8, 8)
    pen.fillRect(0, 0, ++frame % 8, 8)
  }, 1000 / 15)
}

export const steady: Row = async (rig, runs) => {
  const card = (await demoCards()).filter(({ master }) => master.includes(CARD))
  const ours = await rig.serve(await buildSite('.')) + fragmentOf([{ slug: CARD }])
  const theirs = peerAddress(await rig.serve(await writePeerSite(writeAlbum('first-sound', {}, card))), BARE_AUDIO)

  const listener = (address: string, then?: Step, options?: BrowserContextOptions) => async (): Promise<Reading> => {
    await using tab = await rig.newTab(options)
    const cpuSeconds = async (): Promise<number> => sumBy(await processesOf(tab), 'cpuTime')
    await setLink(tab)
    await tab.page.goto(address)
    await button(tab.page, 'Play').tap()
    await tab.page.waitForTimeout(SETTLE_MS / 2)
    if (then === 'hide') await tab.page.evaluate(hide)
    if (then === 'blink') await tab.page.evaluate(blink)
    if (then === 'pause') await button(tab.page, 'Pause').tap()
    await tab.page.waitForTimeout(SETTLE_MS / 2)
    const before = await cpuSeconds()
    const from = performance.now()
    await tab.page.waitForTimeout(MEASURE_MS)
    return { [CPU]: 100_000 * (await cpuSeconds() - before) / (performance.now() - from) }
  }

  const readings = await repeat(runs, {
    'with the rays': listener(ours),
    'with reduced motion': listener(ours, undefined, { reducedMotion: 'reduce' }),
    'hidden': listener(ours, 'hide'),
    'paused': listener(ours, 'pause'),
    [BARE]: listener(theirs),
    [`${BARE} and a blinking dot`]: listener(theirs, 'blink'),
  })
  const limits = { 'with the rays': 3, 'with reduced motion': 2, 'hidden': 2 }
  const targets = Object.entries(limits)
    .map(([name, most]) => atMost(most, `${name}, over ${BARE}`, ratioOf(readings, name, BARE, CPU)))
  return { readings, targets }
}

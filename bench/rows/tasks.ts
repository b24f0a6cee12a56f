import { range } from 'lodash-es'
import { button, turnedCard } from '../../tests/support/sites.ts'
import { flick } from '../../tests/support/touch.ts'
import { buildSite, demoCards } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'

const SLOWDOWN = 4
const LONGEST_MS = 50
const STACKING_MS = 4500
const PHASES = ['stacking', 'turning', 'throwing', 'restacking']

/** Runs in the page. Stacking begins with the task that puts the first card on the table. */
function markFirstCard(): void {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[data-card]')) return
    performance.mark('stacking')
    observer.disconnect()
  })
  observer.observe(document, { childList: true, subtree: true })
}

interface TraceEvent {
  name: string
  pid: number
  tid: number
  /** Microseconds */
  ts: number
  dur?: number
}

/** The tasks of the page's main thread. Between the stacking and the turning, Playwright runs code of its own. */
function readTasks(events: TraceEvent[]): Reading {
  const markOf = (name: string): TraceEvent => events.find(event => event.name === name)!
  const { pid, tid } = markOf('end')
  const own = events.filter(event => event.name === 'RunTask' && event.dur && event.pid === pid && event.tid === tid)
  const lengths = PHASES.map((phase, index) => {
    const from = markOf(phase).ts
    const until = index ? markOf(PHASES[index + 1] ?? 'end').ts : from + STACKING_MS * 1000
    return own.filter(({ ts, dur }) => ts + dur! >= from && ts < until).map(({ dur }) => dur! / 1000)
  })
  return {
    ...Object.fromEntries(PHASES.map((phase, index) => [`${phase}, ms`, Math.max(...lengths[index]!)])),
    [`tasks over ${LONGEST_MS} ms`]: lengths.flat().filter(length => length > LONGEST_MS).length,
  }
}

export const tasks: Row = async (rig, runs) => {
  await demoCards()
  const address = await rig.serve(await buildSite('.'))
  const readings = await repeat(runs, {
    async 'longest task'() {
      await using tab = await rig.newTab()
      const { browser, page, devtools } = tab
      const mark = (phase: string): Promise<void> => page.evaluate(name => void performance.mark(name), phase)
      await page.addInitScript(markFirstCard)
      await devtools.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN })
      await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', 'blink.user_timing'] })
      await page.goto(address)
      // Plain waits, since Playwright's own queries are tasks of the page too.
      await page.waitForTimeout(STACKING_MS + 3000)
      const [card, shuffle] = [await page.locator('[data-current]').boundingBox(), await button(page, 'Shuffle').boundingBox()]
      const tap = (box: typeof card): Promise<void> => page.touchscreen.tap(box!.x + box!.width / 2, box!.y + box!.height / 2)
      await mark('turning')
      for (const _ of range(3)) await tap(card).then(() => page.waitForTimeout(1500))
      await mark('throwing')
      for (const side of [1, -1, 1, -1]) await flick(page, { boundingBox: () => card }, 150 * side).then(() => page.waitForTimeout(2000))
      await mark('restacking')
      await tap(shuffle).then(() => page.waitForTimeout(STACKING_MS))
      await mark('end')
      await turnedCard(page).waitFor()
      return readTasks(JSON.parse(String(await browser.stopTracing())).traceEvents)
    },
  })
  const longest = Math.max(...PHASES.map(phase => medianOf(readings['longest task']!, `${phase}, ms`)))
  return { readings, targets: [{ wanted: `no task over ${LONGEST_MS} ms with the CPU slowed ${SLOWDOWN} times`, found: `${tidy(longest)} ms`, holds: longest <= LONGEST_MS }] }
}

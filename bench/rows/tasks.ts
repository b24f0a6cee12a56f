import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import type { Locator } from 'playwright-core'
import { button } from '../../tests/support/sites.ts'
import { flick } from '../../tests/support/touch.ts'
import { BENCH_DIR, buildSite, demoCards } from '../rig/albums.ts'
import { medianOf, type Reading, repeat, type Row, tidy } from '../rig/figures.ts'

const SLOWDOWN = 4
const LONGEST_MS = 50
const STACKING_MS = 4500
const MOTION_MS = 2400
const PHASES = ['stacking', 'first turn', 'turning', 'throwing', 'laying aside', 'riffling', 'spreading', 'face up', 'drawing', 'discards']

/** Runs in the page. Stacking begins with the task that puts the first card on the table. */
function markFirstCard(): void {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[data-card]')) return
    performance.mark('stacking')
    observer.disconnect()
  })
  observer.observe(document, { childList: true, subtree: true })
}

type Box = Record<'x' | 'y' | 'width' | 'height', number>

interface TraceEvent {
  name: string
  pid: number
  tid: number
  /** Microseconds */
  ts: number
  dur?: number
}

/** The tasks of the page's main thread. Between the phases, Playwright runs code of its own. */
function readTasks(events: TraceEvent[]): Reading {
  const markOf = (name: string): TraceEvent => events.find(event => event.name === name)!
  const { pid, tid } = markOf('stacking')
  const own = events.filter(event => event.name === 'RunTask' && event.dur && event.pid === pid && event.tid === tid)
  const lengths = PHASES.map((phase, index) => {
    const from = markOf(phase).ts
    const until = index ? markOf(`${phase} ends`).ts : from + STACKING_MS * 1000
    return own.filter(({ ts, dur }) => ts + dur! >= from && ts < until).map(({ dur }) => dur! / 1000)
  })
  return {
    ...Object.fromEntries(PHASES.map((phase, index) => [`${phase}, ms`, Math.max(...lengths[index]!)])),
    [`tasks over ${LONGEST_MS} ms`]: lengths.flat().filter(length => length > LONGEST_MS).length,
    'tasks over 16 ms': lengths.flat().filter(length => length > 16).length,
  }
}

export const tasks: Row = async (rig, runs) => {
  await demoCards()
  mkdirSync(BENCH_DIR, { recursive: true })
  const address = await rig.serve(await buildSite('.'))
  const readings = await repeat(runs, {
    async 'longest task'() {
      await using tab = await rig.newTab()
      const { browser, page, devtools } = tab
      const mark = (phase: string): Promise<void> => page.evaluate(name => void performance.mark(name), phase)
      await page.addInitScript(markFirstCard)
      await devtools.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN })
      await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', 'devtools.timeline', 'blink.user_timing'] })
      await page.goto(address)
      // Plain waits, since Playwright's own queries are tasks of the page too.
      await page.waitForTimeout(STACKING_MS + 3000)
      async function measure(phase: string, target: Locator, act: (box: Box) => Promise<void>, times: number = 1): Promise<void> {
        const box = (await target.boundingBox())!
        await page.waitForTimeout(300)
        await mark(phase)
        for (const _ of range(times)) await act(box).then(() => page.waitForTimeout(MOTION_MS))
        await mark(`${phase} ends`)
      }
      const tap = ({ x, y, width, height }: Box): Promise<void> => page.touchscreen.tap(x + width / 2, y + height / 2)
      const card = page.locator('[data-current]')
      await measure('first turn', card, tap)
      await measure('turning', card, tap, 2)
      await measure('throwing', card, box => flick(page, { boundingBox: () => box }), 3)
      await measure('laying aside', button(page, 'Next'), tap, 2)
      await measure('riffling', button(page, 'Shuffle'), tap, 2)
      await measure('spreading', button(page, 'Spread'), tap)
      await measure('face up', button(page, 'Face up'), tap)
      await measure('drawing', page.locator('[data-spread-card]').nth(20), tap)
      await measure('discards', button(page, 'Discard pile'), tap)
      // For DevTools' Performance panel
      const trace = await browser.stopTracing()
      writeFileSync(join(BENCH_DIR, 'tasks.trace.json'), trace)
      return readTasks(JSON.parse(String(trace)).traceEvents)
    },
  })
  const longest = Math.max(...PHASES.map(phase => medianOf(readings['longest task']!, `${phase}, ms`)))
  return { readings, targets: [{ wanted: `no task over ${LONGEST_MS} ms with the CPU slowed ${SLOWDOWN} times`, found: `${tidy(longest)} ms`, holds: longest <= LONGEST_MS }] }
}

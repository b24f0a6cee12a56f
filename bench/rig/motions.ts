// Every motion of the table, as a listener makes it.
import { range } from 'lodash-es'
import type { Locator, Page } from 'playwright-core'
import { button } from '../../tests/support/sites.ts'
import { flick } from '../../tests/support/touch.ts'

const STACKING_MS = 4500
const MOTION_MS = 2400
const AT_REST_MS = 300

type Box = Record<'x' | 'y' | 'width' | 'height', number>

interface Motion {
  name: string
  target: (page: Page) => Locator
  /** By default, a tap */
  act?: (page: Page, box: Box) => Promise<void>
  times?: number
  /** A wide screen has no More. */
  isNarrowOnly?: boolean
}

const tap = (page: Page, { x, y, width, height }: Box): Promise<void> =>
  page.touchscreen.tap(x + width / 2, y + height / 2)
const named = (name: string) => (page: Page): Locator => button(page, name)
const topCard = (page: Page): Locator => page.locator('[data-current]')
const inFan = (index: number) => (page: Page): Locator => page.locator('[data-spread-card]').nth(index)

async function scrollDown(page: Page, { x, y, width, height }: Box): Promise<void> {
  const devtools = await page.context().newCDPSession(page)
  const start = { x: x + width / 2, y: y + height / 2 }
  await devtools.send('Input.synthesizeScrollGesture', { ...start, yDistance: -900, speed: 1200 })
}

/** In this order, each finds the table as it needs it. */
const MOTIONS: Motion[] = [
  { name: 'first turn', target: topCard },
  { name: 'turning', target: topCard, times: 2 },
  { name: 'throwing', target: topCard, act: (page, box) => flick(page, { boundingBox: () => box }), times: 2 },
  { name: 'Next', target: named('Next'), times: 2 },
  { name: 'Previous', target: named('Previous') },
  { name: 'Pause and Play', target: named('Pause'), times: 2 },
  { name: 'riffling', target: named('Shuffle'), times: 2 },
  { name: 'spreading', target: named('Spread') },
  { name: 'face up', target: named('Face up') },
  { name: 'Next, under the spread', target: named('Next') },
  { name: 'drawing', target: inFan(20) },
  { name: 'discards', target: named('Discard pile') },
  { name: 'taking back', target: inFan(0) },
  { name: 'More', target: named('More'), isNarrowOnly: true },
  { name: 'queue', target: named('Queue') },
  { name: 'scrolling the queue', target: page => page.locator('.queue .scroller'), act: scrollDown },
  { name: 'closing the queue', target: named('Close') },
  { name: 'spreading again', target: named('Spread') },
  { name: 'closing the spread', target: named('Close') },
]

/** The same for a peer's page, whose Jump goes to the next track */
export const PEER_MOTIONS: Motion[] = [
  { name: 'first turn', target: named('Play') },
  { name: 'Next', target: named('Jump'), times: 2 },
]

/** Runs in the page. Stacking begins with the first task that puts a card on the table. */
function markStacking(lasts: number): void {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[data-card]')) return
    performance.mark('stacking')
    setTimeout(() => console.debug(performance.mark('stacking ends').name), lasts)
    observer.disconnect()
  })
  observer.observe(document, { childList: true, subtree: true, attributeFilter: ['data-card'] })
}

/** Call it before the page is opened. */
export async function watchStacking(page: Page): Promise<{ whenStacked: Promise<unknown> }> {
  await page.addInitScript(markStacking, STACKING_MS)
  return { whenStacked: page.waitForEvent('console', message => message.text() === 'stacking ends') }
}

/** Marks each motion's start and end. The waits are plain, since Playwright's own queries are tasks of the page too. */
export async function makeMotions(page: Page, motions: Motion[] = MOTIONS): Promise<void> {
  const mark = (name: string): Promise<void> => page.evaluate(text => void performance.mark(text), name)
  const isNarrow = page.viewportSize()!.width < 1024
  for (const { name, target, act = tap, times = 1, isNarrowOnly } of motions) {
    if (isNarrowOnly && !isNarrow) continue
    const box = (await target(page).boundingBox())!
    await page.waitForTimeout(AT_REST_MS)
    await mark(name)
    for (const _ of range(times)) {
      await act(page, box)
      await page.waitForTimeout(MOTION_MS)
    }
    await mark(`${name} ends`)
  }
}

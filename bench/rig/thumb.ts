// Taps a page that is still loading. Playwright's own tap would first load a script, and wait for the page to be still.
import type { Tab } from './rig.ts'

/** The top card, or the name of a button */
export type Target = 'card' | 'Play' | 'Next' | 'Previous' | 'Shuffle'

export interface Visit {
  /** When the page was asked for, by `performance.now()` */
  opened: number
  /** At this many milliseconds from then, or as soon after as the page has been painted */
  tapAt: (target: Target, time: number) => Promise<void>
}

/** Runs in the page. Says where each target lies, once Play can be seen. */
function announceTargets(): void {
  const middleOf = (element: Element): number[] => {
    const { x, y, width, height } = element.getBoundingClientRect()
    return [x + width / 2, y + height / 2]
  }
  requestAnimationFrame(function look() {
    const buttons = [...document.querySelectorAll('button')].filter(({ offsetWidth }) => offsetWidth)
    const targets = Object.fromEntries(buttons.map(one => [one.ariaLabel ?? one.textContent.trim(), middleOf(one)]))
    const card = document.querySelector('.current .card')
    if (targets.Play) console.debug(JSON.stringify({ ...targets, card: card && middleOf(card) }))
    else requestAnimationFrame(look)
  })
}

export async function openVisit({ page }: Tab, address: string): Promise<Visit> {
  await page.addInitScript(announceTargets)
  const painted = page.waitForEvent('console', message => message.type() === 'debug')
  const opened = performance.now()
  await page.goto(address, { waitUntil: 'commit' })
  const targets: Record<Target, [x: number, y: number]> = JSON.parse((await painted).text())

  async function tapAt(target: Target, time: number): Promise<void> {
    const wait = opened + time - performance.now()
    if (wait > 0) await new Promise(resolve => setTimeout(resolve, wait))
    await page.touchscreen.tap(...targets[target])
  }

  return { opened, tapAt }
}

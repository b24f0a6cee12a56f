import { fragmentOf } from '../../core/order/link.ts'
import { flick } from '../../tests/support/touch.ts'
import { buildSite, demoCards } from '../rig/albums.ts'
import { atMost, medianOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { setLink, SHARP_PHONE, type Tab } from '../rig/rig.ts'
import { openVisit, type Target } from '../rig/thumb.ts'
import { LONE, writeLonePage } from './first-paint.ts'
import { FIRST_CARD } from './first-sound.ts'

const TAP_MS = 500
const PRESS_MS = 1200
/** Long enough to see an answer, and short of when Vue comes */
const BETWEEN_PRESSES_MS = 350
const PRESSES: Target[] = ['Next', 'Previous', 'Play', 'Shuffle']
const TURN = 'from the tap to the turn, ms'
const FACE = 'a face, ms'
const SHARP = 'the sharp face, ms'
const THROW = 'can be thrown, ms'
const LOAD = 'loaded, ms'
const ANSWER = 'slowest answer, ms'
const LOST = 'presses lost'
const EARLY = 'presses before Vue'

/** What the page showed in a frame, or the tap that it had */
interface Moment {
  time: number
  isTap?: boolean
  /** The card in play, and what the Play button says */
  state?: string
  isTurning?: boolean
  /** Of the file that the face shows */
  width?: number
  isSwipable?: boolean
  hasVue?: boolean
}

/** Runs in the page. */
function keepMoments(): void {
  const moments: Moment[] = []
  const has = (selector: string): boolean => !!document.querySelector(selector)
  Object.assign(window, { moments })
  addEventListener('pointerup', ({ timeStamp: time }) => moments.push({ time, isTap: true }), true)
  requestAnimationFrame(function look() {
    const card = document.querySelector<HTMLElement>('[data-current]')
    const face = card?.querySelector<HTMLImageElement>('.front img')
    moments.push({
      time: performance.now(),
      state: `${card?.dataset.card} ${document.querySelector('.primary')?.ariaLabel} ${has('.riffle')}`,
      isTurning: has('[data-turning]'),
      width: face?.complete && face.naturalWidth ? Number(/-(\d+)\.\w+\.\w+$/.exec(face.currentSrc)![1]) : 0,
      isSwipable: has('[data-swipable]'),
      hasVue: has('.spread:enabled'),
    })
    requestAnimationFrame(look)
  })
}

/** Runs in the page. */
const readLoadTime = (): number =>
  (performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming).loadEventStart

const momentsOf = ({ page }: Tab): Promise<Moment[]> =>
  page.evaluate(() => (window as unknown as { moments: Moment[] }).moments)

/** How long each tap but the first took to show. One that changed nothing before the next has no time. */
function answersIn(moments: Moment[]): (number | undefined)[] {
  const taps = moments.filter(({ isTap }) => isTap).slice(1)
  return taps.map((tap) => {
    const index = moments.indexOf(tap)
    const { state } = moments.slice(0, index).findLast(({ isTap }) => !isTap)!
    const answer = moments.slice(index + 1).find(moment => moment.state !== state)
    return answer && !answer.isTap ? answer.time - tap.time : undefined
  })
}

export const firstTouch: Row = async (rig, runs) => {
  await demoCards()
  const ours = await rig.serve(await buildSite('.')) + fragmentOf([{ slug: FIRST_CARD }])
  const theirs = await rig.serve(await writeLonePage())

  async function watchedTab(): Promise<Tab> {
    const tab = await rig.newTab(SHARP_PHONE)
    await tab.page.addInitScript(keepMoments)
    await setLink(tab)
    return tab
  }

  async function tapAndThrow(): Promise<Reading> {
    await using tab = await watchedTab()
    const { page } = tab
    await (await openVisit(tab, ours)).tapAt('card', TAP_MS)
    await page.locator('[data-current] .front img[srcset*="540w"]').waitFor()
    await page.locator('.spread:enabled').waitFor()
    const moments = await momentsOf(tab)
    // So that the figure is of a card that really can be thrown
    await flick(page, page.locator('[data-swipable]'))
    await page.locator('[data-thrown]').waitFor({ state: 'attached' })
    const first = (isIt: (moment: Moment) => unknown): number => moments.find(isIt)!.time
    return {
      [TURN]: first(({ isTurning }) => isTurning) - first(({ isTap }) => isTap),
      [FACE]: first(({ width }) => width),
      [THROW]: first(({ isSwipable }) => isSwipable),
      [SHARP]: first(({ width = 0 }) => width > 160),
    }
  }

  async function pressEarly(): Promise<Reading> {
    await using tab = await watchedTab()
    const { tapAt } = await openVisit(tab, ours)
    await tapAt('card', TAP_MS)
    for (const [index, target] of PRESSES.entries()) await tapAt(target, PRESS_MS + index * BETWEEN_PRESSES_MS)
    await tab.page.waitForTimeout(BETWEEN_PRESSES_MS)
    const moments = await momentsOf(tab)
    const answers = answersIn(moments).filter(time => time !== undefined)
    const joined = moments.find(({ hasVue }) => hasVue)?.time ?? Infinity
    const early = moments.filter(({ isTap, time }) => isTap && time < joined).length - 1
    return { [EARLY]: early, [LOST]: PRESSES.length - answers.length, [ANSWER]: Math.max(...answers) }
  }

  async function loadLone(): Promise<Reading> {
    await using tab = await watchedTab()
    await tab.page.goto(theirs)
    return { [LOAD]: await tab.page.evaluate(readLoadTime) }
  }

  const PRESSED = `${PRESSES.join(', ')} from ${PRESS_MS} ms`
  const readings = await repeat(runs, { Shuffledeck: tapAndThrow, [PRESSED]: pressEarly, [LONE]: loadLone })
  const found = (name: string): number => medianOf(readings.Shuffledeck!, name)
  const loaded = medianOf(readings[LONE]!, LOAD)
  return {
    readings,
    targets: [
      atMost(50, TURN, found(TURN)),
      atMost(1500, FACE, found(FACE)),
      atMost(1.5, `the wait until it can be thrown, over the load of ${LONE}`, found(THROW) / loaded),
      atMost(0, `${LOST}, in the worst run`, Math.max(...readings[PRESSED]!.map(run => run[LOST]!))),
    ],
  }
}

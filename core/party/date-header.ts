// Finds a host's time from its Date header. That counts whole seconds, so this looks for the moment when it turns.
import type { Milliseconds } from '../units.ts'

/** What the host's time less `performance.now()` must lie between */
export interface Bounds {
  least: Milliseconds
  most: Milliseconds
}

export interface Probe extends Bounds {
  /** A cache has held the reply for this long. It is counted in the bounds. */
  age: Milliseconds
  /** From the call until about when the host answered */
  delay: Milliseconds
}

const SECOND: Milliseconds = 1000
const PATIENCE: Milliseconds = 3000
/** The browser reports a request's times a moment after it has ended. */
const REPORT_WAIT: Milliseconds = 20
/** Each round narrows the search to a sixth: to 5 ms in all. */
const ROUNDS = 3
const PROBES_A_ROUND = 5
/** Bounds that cross by more than this come from no clock, but from a stored reply. */
const MOST_CROSSED: Milliseconds = 200

const wait = (time: Milliseconds): Promise<void> => new Promise(resolve => setTimeout(resolve, time))

export const middleOf = ({ least, most }: Bounds): Milliseconds => (least + most) / 2

export const widthOf = ({ least, most }: Bounds): Milliseconds => most - least

/** Undefined if there is no answer, or no date in it. Any status will do. */
export async function probeHost(address: string): Promise<Probe | undefined> {
  const url = new URL(address + Math.random().toString(36).slice(2), location.href).href
  const reports: PerformanceEntry[] = []
  const observer = new PerformanceObserver(list => reports.push(...list.getEntries()))
  observer.observe({ type: 'resource' })
  const called = performance.now()
  const reply = await fetch(url, { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(PATIENCE) })
    .catch(() => undefined)
  const returned = performance.now()
  await reply?.text().catch(() => {})
  await wait(REPORT_WAIT)
  reports.push(...observer.takeRecords())
  observer.disconnect()

  // The browser's own times leave out its queue, the connection's setting up, and a page that is busy.
  const report = reports.find(({ name }) => name === url) as PerformanceResourceTiming | undefined
  const sent = report?.requestStart || called
  const answered = report?.responseStart || returned
  const age = SECOND * Number(reply?.headers.get('Age')) || 0
  const date = Date.parse(reply?.headers.get('Date') ?? '') + age
  if (!date) return undefined
  return { least: date - answered, most: date + SECOND - sent, age, delay: (sent + answered) / 2 - called }
}

/** A slow answer only gives wide bounds, and so does no harm. */
const commonTo = (all: Bounds[]): Bounds =>
  ({ least: Math.max(...all.map(({ least }) => least)), most: Math.min(...all.map(({ most }) => most)) })

/** Narrows a first probe's bounds, in about three seconds. Undefined if the dates do not run as a clock does. */
export async function narrowDown(first: Probe, probe: () => Promise<Probe | undefined>): Promise<Bounds | undefined> {
  const probes = [first]
  for (let round = 0; round < ROUNDS; round++) {
    const bounds = commonTo(probes)
    const quickest = probes.reduce((best, other) => widthOf(other) < widthOf(best) ? other : best)
    const roundTrip = widthOf(quickest) - SECOND
    const doubt = Math.max(0, widthOf(bounds) - roundTrip)
    const now = performance.now()
    const answers = await Promise.all(Array.from({ length: PROBES_A_ROUND }, async (_, index) => {
      const guess = middleOf(bounds) + doubt * ((index + 1) / (PROBES_A_ROUND + 1) - 0.5)
      // It reaches the host just as the second turns there, if that guess is right.
      await wait(SECOND - (now + quickest.delay + guess) % SECOND)
      return probe()
    }))
    probes.push(...answers.filter(answer => !!answer))
  }
  const bounds = commonTo(probes)
  return widthOf(bounds) < -MOST_CROSSED ? undefined : bounds
}

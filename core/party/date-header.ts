// Finds a host's time from its Date header. That counts whole seconds, so this looks for the moment when it turns.
import { RELEASE_FILE } from '../release.ts'
import { wait } from '../time.ts'
import type { Milliseconds } from '../units.ts'

/** What the host's time less `performance.now()` must lie between */
export interface Bounds {
  least: Milliseconds
  most: Milliseconds
}

interface Probe extends Bounds {
  /** The reply has an `Age`, so a cache may have kept its date. */
  isFromCache: boolean
  /** From the call until about when the host answered */
  delay: Milliseconds
}

interface Search {
  onRough?: (bounds: Bounds) => void
  isUsable?: (probe: Probe) => boolean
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

export const middleOf = ({ least, most }: Bounds): Milliseconds => (least + most) / 2

export const widthOf = ({ least, most }: Bounds): Milliseconds => most - least

/** Undefined if there is no answer, or no date in it. Any status will do. */
async function probeHost(address: string): Promise<Probe | undefined> {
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
  // Its age is never added: some caches keep a reply's date, but others renew it and still send an age.
  const date = Date.parse(reply?.headers.get('Date') ?? '')
  if (!reply || !date) return undefined
  const delay = (sent + answered) / 2 - called
  return { least: date - answered, most: date + SECOND - sent, isFromCache: reply.headers.has('Age'), delay }
}

/** A slow answer only gives wide bounds, and so does no harm. */
const commonTo = (all: Bounds[]): Bounds =>
  ({ least: Math.max(...all.map(({ least }) => least)), most: Math.min(...all.map(({ most }) => most)) })

/** Five probes, spread over the moments at which the host's second may turn */
async function probeAroundTurn(address: string, earlier: Probe[]): Promise<Probe[]> {
  const bounds = commonTo(earlier)
  const quickest = earlier.reduce((best, other) => widthOf(other) < widthOf(best) ? other : best)
  const roundTrip = widthOf(quickest) - SECOND
  const doubt = Math.max(0, widthOf(bounds) - roundTrip)
  const now = performance.now()
  const answers = await Promise.all(Array.from({ length: PROBES_A_ROUND }, async (_, index) => {
    const guess = middleOf(bounds) + doubt * ((index + 1) / (PROBES_A_ROUND + 1) - 0.5)
    // It reaches the host just as the second turns there, if that guess is right.
    await wait(SECOND - (now + quickest.delay + guess) % SECOND)
    return probeHost(address)
  }))
  return answers.filter(answer => !!answer)
}

/** Takes about three seconds. Undefined if the dates do not run as a clock does, or if a reply is not usable. */
async function narrowDown(address: string, { onRough, isUsable = () => true }: Search): Promise<Bounds | undefined> {
  const first = await probeHost(address)
  if (!first || !isUsable(first)) return undefined
  onRough?.(first)
  const probes = [first]
  for (let round = 0; round < ROUNDS; round++) {
    probes.push(...await probeAroundTurn(address, probes))
    if (!probes.every(isUsable) || widthOf(commonTo(probes)) < -MOST_CROSSED) return undefined
  }
  return commonTo(probes)
}

/**
 * Undefined if the host does not tell its time.
 * @param onRough Gets bounds of about a second, as soon as there are any.
 */
export async function findHostTime(baseUrl: string, onRough: Search['onRough']): Promise<Bounds | undefined> {
  const knownFile = `${baseUrl}${RELEASE_FILE}?time=`
  const direct = await narrowDown(knownFile, { onRough, isUsable: probe => !probe.isFromCache })
  if (direct) return direct

  // A cache that passes over the query has still never seen a file of a new name, so that date is sure. But it may be
  // slow to come. A cache that renews its dates answers sooner, and so tells the time more exactly.
  const newFile = `${baseUrl}time-`
  const [sure, cached] = await Promise.all([narrowDown(newFile, { onRough }), narrowDown(knownFile, {})])
  if (!sure || !cached) return sure ?? cached
  const both = commonTo([sure, cached])
  return widthOf(both) >= 0 ? both : sure
}

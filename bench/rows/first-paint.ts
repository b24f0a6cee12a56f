import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import sharp from 'sharp'
import { writeFiles } from '../../tests/support/album.ts'
import { BENCH_DIR, buildSite, demoCards } from '../rig/albums.ts'
import { atMost, medianOf, ratioOf, type Reading, repeat, type Row } from '../rig/figures.ts'
import { setLink, SHARP_PHONE } from '../rig/rig.ts'

export const LONE = 'one lone picture'
const LONE_BYTES = 180_000
const SETTLE_MS = 6000
const SHARP = 'sharp picture (LCP), ms'
const SHIFT = 'layout shift (CLS)'

/** Runs in the page. */
async function readPaints(): Promise<{ first: number, largest: number, url: string, shift: number }> {
  const entriesOf = (type: string): Record<string, never>[] => {
    const observer = new PerformanceObserver(() => {})
    observer.observe({ type, buffered: true })
    return observer.takeRecords() as never
  }
  const { startTime: largest, url } = entriesOf('largest-contentful-paint').at(-1)!
  const shift = entriesOf('layout-shift').reduce((sum, { value }) => sum + value!, 0)
  return { first: performance.getEntriesByName('first-contentful-paint')[0]!.startTime, largest, url, shift }
}

/** A picture of the card's shape, filled up after its end to the wanted size */
export async function writeLonePage(): Promise<string> {
  const raw = { width: 420, height: 672, channels: 1 } as const
  const picture = await sharp(randomBytes(raw.width * raw.height), { raw }).jpeg({ quality: 60 }).toBuffer()
  return writeFiles(join(BENCH_DIR, 'lone-picture'), {
    'index.html': '<!doctype html><meta name="viewport" content="width=device-width"><img src="card.jpg" width="262">',
    'card.jpg': Buffer.concat([picture], LONE_BYTES),
  })
}

export const firstPaint: Row = async (rig, runs) => {
  await demoCards()
  const ours = await rig.serve(await buildSite('.'))
  const theirs = await rig.serve(await writeLonePage())

  async function visit(address: string): Promise<Reading> {
    await using tab = await rig.newTab(SHARP_PHONE)
    await setLink(tab)
    await tab.page.goto(address, { waitUntil: 'commit' })
    await tab.page.waitForTimeout(SETTLE_MS)
    const { first, largest, url, shift } = await tab.page.evaluate(readPaints)
    if (!url.startsWith('http')) throw new Error(`The largest paint was not of a fetched picture: ${url.slice(0, 40)}`)
    return { 'first paint, ms': first, [SHARP]: largest, [SHIFT]: shift }
  }

  const readings = await repeat(runs, { Shuffledeck: () => visit(ours), [LONE]: () => visit(theirs) })
  return {
    readings,
    targets: [
      atMost(1.25, `the wait for the sharp back, over that for ${LONE}`, ratioOf(readings, 'Shuffledeck', LONE, SHARP)),
      atMost(0.01, SHIFT, medianOf(readings.Shuffledeck!, SHIFT)),
    ],
  }
}

// Plays a built album once round in Chromium, records it, and compares every join with the masters.
import { join } from 'node:path'
import { pickupOf } from '../core/album/pressed.ts'
import { fragmentOf } from '../core/order/link.ts'
import { type Frames, toFrames, toSeconds } from '../core/units.ts'
import { Report } from '../press/system/problems.ts'
import { readAlbum } from '../press/album/read/source.ts'
import { decode } from '../tests/support/decode.ts'
import { atPublishedRate } from '../press/media/sound/published.ts'
import { readStretch, soundOf } from '../press/media/sound/sound.ts'
import { launchChromium } from '../tests/support/chromium.ts'
import { serveSite } from '../tests/support/command.ts'
import { installRecorder, isReadyToRecord, listen, takeRecording } from '../tests/support/recorder.ts'
import { decibels, locate, peakOf } from '../tests/support/signals.ts'

interface Master {
  slug: string
  samples: Float32Array
  pickup: Frames
  duration: Frames
}

const AROUND_JOIN = toFrames(0.005)
const PATTERN = toFrames(0.25)

async function readMasters(albumDir: string): Promise<Master[]> {
  return (await readAlbum(albumDir, new Report())).cards.map(({ slug, master, values }) => {
    const pcm = decode(master.path)
    const samples = readStretch(atPublishedRate(soundOf(pcm)), 0, Infinity).channels[0]!
    const pickup = pickupOf(values)
    return { slug, samples, pickup, duration: values.duration ? toFrames(values.duration) : samples.length - pickup }
  })
}

async function recordRound(siteDir: string, masters: Master[]): Promise<{ order: Master[], sound: Float32Array }> {
  const [server, browser] = await Promise.all([serveSite(siteDir), launchChromium()])
  try {
    const page = await browser.newPage()
    await page.addInitScript(installRecorder)
    const order = masters.slice(0, 52)
    await page.goto(server.url + fragmentOf(order))
    await page.waitForFunction(isReadyToRecord)
    await page.getByRole('button', { name: 'Play', exact: true }).click()
    await listen(page, toSeconds(order.reduce((sum, { duration }) => sum + duration, 0)) + 2)
    return { order, sound: (await takeRecording(page)).left }
  }
  finally {
    server.stop()
    await browser.close()
  }
}

const albumDir = process.argv[2] ?? '.'
const { order, sound } = await recordRound(join(albumDir, 'dist'), await readMasters(albumDir))

/** Takes out the bass, whose phase Opus shifts by a few frames. */
const slopeOf = (samples: Float32Array): Float32Array =>
  samples.map((sample, frame) => sample - (samples[frame - 1] ?? sample))
const soundSlope = slopeOf(sound)

/** Where a card's first downbeat lies in the recording */
function findStart({ samples, pickup }: Master, near: Frames, within: Frames): Frames {
  const lead = PATTERN / 2
  const pattern = slopeOf(samples.subarray(pickup + lead, pickup + lead + PATTERN))
  return locate(soundSlope, pattern, near + lead - within, near + lead + within).frame - lead
}

const ideal = new Float32Array(sound.length + order.at(-1)!.samples.length)
let exact = findStart(order[0]!, sound.findIndex(sample => sample !== 0) + order[0]!.pickup, 2000)
const starts = order.map(({ samples, pickup, duration }) => {
  const start = Math.round(exact)
  samples.forEach((sample, frame) => ideal[start - pickup + frame]! += sample)
  exact += duration
  return start
})

const errorIn = (from: Frames, until: Frames): number =>
  Number(decibels(peakOf(from, until, (frame: Frames) => sound[frame]! - ideal[frame]!)).toFixed(1))

console.table(order.slice(1).map((card, index) => {
  const start = starts[index + 1]!
  return {
    'into': card.slug,
    'frames off': findStart(card, start, 200) - start,
    'error at the join, dBFS': errorIn(start - AROUND_JOIN, start + AROUND_JOIN),
    'error elsewhere in the two cards, dBFS': Math.max(
      errorIn(starts[index]! + AROUND_JOIN, start - AROUND_JOIN),
      errorIn(start + AROUND_JOIN, start + Math.floor(card.duration) - AROUND_JOIN),
    ),
  }
}))

import { readdirSync } from 'node:fs'
import { memoize, range, sortBy } from 'lodash-es'
import { describe, expect, it, vi } from 'vitest'
import { DEMO_CARDS } from '../../../demo/deck.ts'
import { composeCard } from '../../../demo/music/index.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { checkMedia } from '../../../press/check/check-media.ts'
import { ClippingFinder } from '../../../press/check/clipping.ts'
import { SilenceFinder } from '../../../press/check/edges.ts'
import type { MeasuredCard } from '../../../press/check/finding.ts'
import { listen } from '../../../press/check/listen.ts'
import { measureMaster } from '../../../press/check/measure.ts'
import { findOverloads } from '../../../press/check/overloads.ts'
import { asPlayed, mixOverlap } from '../../../press/check/played.ts'
import { readAlbumLeniently } from '../../../press/album/read/source.ts'
import { soundOf } from '../../../press/media/sound/sound.ts'
import { Report } from '../../../press/system/problems.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'
import { clockVideo } from '../../support/video.ts'

type Signal = (time: number) => number

/** Whole cycles in every second, so it starts and ends on zero. */
const hum = (time: number): number => 0.3 * Math.sin(2 * Math.PI * 220 * time)

const wavsOf = memoize((signal: Signal) => memoize((seconds: number) => encodeWav([render(seconds, signal)], RATE)))

function albumOf(cards: Record<string, { signal: Signal, seconds?: number, duration?: number }>): string {
  return writeFiles(scratchFolder(), {
    'content/album.json': { title: 'Joins', bpm: 120 },
    ...Object.fromEntries(Object.entries(cards).flatMap(([slug, { signal, seconds = 6, duration }]) => [
      [`content/cards/${slug}.json`, { title: slug, duration }],
      [`assets/audio/${slug}.wav`, wavsOf(signal)(seconds)],
    ])),
  })
}

const goodCards = (count: number, signal: Signal = hum) => Object.fromEntries(range(count).map(index => [`good-${index}`, { signal }]))

/** In this process, which saves starting workers */
async function problemsIn(album: string) {
  const report = new Report()
  const pool = { run: async (name, ...args) => ({ measureMaster, mixOverlap })[name](...args) }
  await checkMedia(pool, await readAlbumLeniently(album, report), report, 8)
  return sortBy(report.problems, 'file')
}
const findings = async (album: string): Promise<string[]> => (await problemsIn(album)).map(({ file, message }) => `${file}: ${message}`)

describe('the joins', () => {
  it('names each planted fault once, at the card that has it', async () => {
    const ringing = (gain: number, sign: number): Signal => time => hum(time) * (time < 6 ? 1 : sign * gain * (7 - time))
    const problems = await problemsIn(albumOf({
      ...goodCards(6),
      'a-late': { signal: time => time < 0.05 ? 0 : hum(time) },
      'b-gap': { signal: time => time > 5.9 ? 0 : hum(time) },
      'c-step-in': { signal: time => hum(time + Math.max(0, 1 - time) / 880) },
      'd-step-out': { signal: time => hum(time + Math.max(0, time - 5) / 880) },
      'e-fade': { signal: time => hum(time) * (time < 3.5 ? 1 : 0.2) },
      'f-hot-tail': { signal: ringing(3, 1), seconds: 7, duration: 6 },
      'g-cut-tail': { signal: hum, seconds: 6.5 + 1 / 880, duration: 6 },
      'h-quiet': { signal: time => hum(time) / 4 },
      'i-off-grid': { signal: hum, seconds: 6.2 },
      'j-silent': { signal: () => 0 },
    }))
    expect(problems.map(({ code }) => code)).toEqual([
      'silence', 'silence', 'click', 'click', 'loudness-jump', 'overload', 'click', 'odd-level', 'silent-master', 'mistimed',
    ])
    expect(problems.map(({ file, message }) => `${file}: ${message}`)).toEqual([
      /a-late.wav: .*starts with 50 ms of silence/,
      /b-gap.wav: .*ends with 100 ms of silence/,
      /c-step-in.wav: .*starts on a step that will click in 1\d joins/,
      /d-step-out.wav: .*ends on a step that will click in 1\d joins/,
      /e-fade.wav: .*ends quietly.*1[34]\.\d dB/,
      /f-hot-tail.wav: The tail overloads.*1\.6 dB/,
      /g-cut-tail.wav: The tail is cut off/,
      /h-quiet.wav: .*12\.\d dB quieter/,
      /j-silent.wav: The master is silent/,
      /i-off-grid.json: .*200 ms off the beat grid.*"duration": "3 bars"/,
    ].map(pattern => expect.stringMatching(pattern)))
  })

  it('passes cards that meet away from zero, and a high tail that cancels the next head', async () => {
    expect(await findings(albumOf(goodCards(3, toneAt)))).toEqual([])
    const opposed = { signal: (time: number) => hum(time) * (time < 6 ? 1 : -3 * (7 - time)), seconds: 7, duration: 6 }
    expect(await findings(albumOf({ ...goodCards(2), opposed }))).toEqual([])
  })

  it('passes composed music', async () => {
    const files = DEMO_CARDS.filter(({ bars }) => bars === 8).slice(0, 2).flatMap(card => [
      [`content/cards/${card.slug}.json`, { title: card.title, duration: 16 }],
      [`assets/audio/${card.slug}.wav`, encodeWav(composeCard(card), RATE)],
    ])
    const album = writeFiles(scratchFolder(), { 'content/album.json': { title: 'Demo', bpm: 120 }, ...Object.fromEntries(files) })
    expect(await checkAlbum(album)).toMatchObject({ joins: 2, problems: [] })
  })

  it('names the worst of a fault that many cards share, and counts the rest', async () => {
    const late = range(12).map(index => [`late-${index}`, { signal: (time: number) => time < 0.05 * (index + 1) ? 0 : hum(time), seconds: 3 }])
    const found = await findings(albumOf(Object.fromEntries(late)))
    expect(found).toHaveLength(9)
    expect(found.at(-1)).toMatch(/4 more cards .*: late-3, late-2, late-1, late-0\./)
  })

  it('tells of both ends of a card in one warning, with the values of each', async () => {
    const problems = await problemsIn(albumOf({ both: { signal: time => time < 0.2 || time > 1.9 ? 0 : hum(time), seconds: 2 } }))
    expect(problems).toMatchObject([{ code: 'silence', values: { head: expect.closeTo(0.2, 3), end: expect.closeTo(0.1, 3) } }])
  })

  it('offers no pickup that is over the limit', async () => {
    const album = scratchAlbum({ 'assets/audio/tide.wav': encodeWav([render(10, time => time < 9 ? 0 : hum(time))], RATE) })
    expect(await problemsIn(album)).toMatchObject([{ code: 'silence', message: expect.stringContaining('Trim the start') }])
  })

  it('refuses a master of 10:05 without measuring it', async () => {
    const album = scratchAlbum({ 'assets/audio/tide.wav': encodeWav([new Float32Array(605 * 1000).fill(0.1)], 1000) })
    const path = `${album}/assets/audio/tide.wav`
    expect(await measureMaster({ path })).toEqual({ extent: { start: 0, length: 605 }, isCutShort: false })
    expect(await problemsIn(album)).toMatchObject([{ level: 'error', code: 'length-misfit' }])
  })

  it('blames one high head once, and mixes few of 1,000 cards', async () => {
    const cards = range(1000).map(index => ({
      title: String(index), peaks: { tail: { under: Float32Array.of(index === 7 ? 0.95 : 0.5), over: Float32Array.of(0.3) }, pickup: { under: [], over: [] } },
    }) as MeasuredCard)
    const mixTail = vi.fn(async () => [1.25])
    expect((await findOverloads(cards, mixTail)).map(({ card }) => card.title)).toEqual(['7'])
    expect(mixTail.mock.calls.length).toBeLessThanOrEqual(64)
  })
})

describe('the meters', () => {
  it('reads the standard\'s test tone as −23 LUFS', async () => {
    const tone = render(3, time => 10 ** (-23 / 20) * Math.sin(2 * Math.PI * 1000 * time))
    const { loudness } = await listen(asPlayed(soundOf({ rate: RATE, channels: [tone] }), {}))
    for (const level of Object.values(loudness)) expect(level).toBeCloseTo(-23, 1)
  })

  /** The cuts fall inside flats, and inside the last 10 ms of sound. */
  function fed(finder, samples, size) {
    for (let at = 0; at < samples.length; at += size) finder.add([samples.subarray(at, at + size)])
    return finder
  }

  it.for([RATE, 601, 1])('tells a clipped peak from the crest of a deep note at full scale, in blocks of %i', (size) => {
    const noteAt = (gain: number) => render(1, time => Math.round(32767 * gain * Math.sin(2 * Math.PI * 40 * time)) / 32768)
    expect(fed(new ClippingFinder(), noteAt(1), size).finish(RATE)).toBeUndefined()
    expect(fed(new ClippingFinder(), noteAt(1.2), size).finish(RATE))
      .toEqual({ peaks: 80, first: expect.closeTo(0.0039, 4), passesFullScale: true })
  })

  it.for([[RATE, 1], [601, 1], [601, 0.004]])('finds the silence at both ends, in blocks of %i at a level of %f', ([size, level]) => {
    const samples = new Float32Array(3000).fill(level, 700, 1800).fill(level / 20, 1800, 1900)
    expect(fed(new SilenceFinder(), samples, size).finish(() => [[samples]]))
      .toEqual({ head: 700 / RATE, end: 1100 / RATE, isSudden: true })
  })
})

it('counts the cards that it has checked, and stops when it is cancelled', async () => {
  const album = albumOf(Object.fromEntries(range(4).map(index => [`card-${index}`, { signal: hum, seconds: 1 }])))
  const controller = new AbortController()
  const counts = []
  function onProgress({ step, count }) {
    counts.push(`${step} ${count.done}/${count.total}`)
    if (count.done === 1) controller.abort('enough')
  }
  await expect(checkAlbum(album, {}, { signal: controller.signal, onProgress })).rejects.toBe('enough')
  expect(counts).toEqual(['checking 0/4', 'checking 1/4'])
})

it('lists all that would stop a build, and writes nothing', async () => {
  const album = scratchAlbum({
    'content/album.json': { title: 'Sea', theme: { table: 'sea-ish', textFont: 'assets/text.woff2' } },
    'assets/text.woff2': 'no font',
    'content/cards/broken.json': '{ "title": ',
    'content/cards/lost.json': { title: 'Lost' },
    'content/cards/twin.json': { title: 'Twin', slug: 'tide' },
    'content/cards/long.json': { title: 'Long', duration: 9, grup: 'x' },
    'assets/audio/long.wav': toneWav(2),
    'assets/fronts/long.png': 'no picture',
    'content/cards/noise.json': { title: 'Noise' },
    'assets/audio/noise.wav': 'no sound',
    'content/cards/mute.json': { title: 'Mute' },
    'assets/fronts/mute.mp4': await clockVideo({ seconds: 1, container: 'mp4' }),
    'content/cards/film.json': { title: 'Film' },
    'assets/fronts/film.mov': await clockVideo({ seconds: 1, container: 'mov', sound: [render(1, toneAt), render(1, toneAt)] }),
  })
  const before = readdirSync(album, { recursive: true })
  const { cards, problems } = await checkAlbum(album)
  expect(problems.filter(({ level }) => level === 'error').map(({ file }) => file)).toEqual([
    'assets/audio/noise.wav', 'assets/fronts/long.png', 'assets/fronts/mute.mp4', 'assets/text.woff2',
    'content/cards/broken.json', 'content/cards/long.json', 'content/cards/lost.json', 'content/cards/twin.json',
  ])
  expect(problems).toContainEqual(expect.objectContaining({ level: 'warning', line: 4, message: expect.stringContaining('"group"') }))
  expect(problems).toContainEqual(expect.objectContaining({ level: 'warning', file: 'content/album.json', message: expect.stringContaining('table') }))
  expect(cards).toContainEqual({ slug: 'film', title: 'Film', duration: 1 })
  expect(readdirSync(album, { recursive: true })).toEqual(before)
})

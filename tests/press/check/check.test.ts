import { readdirSync } from 'node:fs'
import { range } from 'lodash-es'
import { describe, expect, it, vi } from 'vitest'
import { DEMO_CARDS } from '../../../demo/deck.ts'
import { composeCard } from '../../../demo/music/index.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { findClipping } from '../../../press/check/clipping.ts'
import type { MeasuredCard } from '../../../press/check/finding.ts'
import { measureLoudness } from '../../../press/check/loudness.ts'
import { findOverloads } from '../../../press/check/overloads.ts'
import { scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'
import { clockVideo } from '../../support/video.ts'

type Signal = (time: number) => number

/** Whole cycles in every second, so it starts and ends on zero. */
const hum = (time: number): number => 0.3 * Math.sin(2 * Math.PI * 220 * time)

function albumOf(cards: Record<string, { signal: Signal, seconds?: number, duration?: number }>): string {
  return writeFiles(scratchFolder(), {
    'content/album.json': { title: 'Joins', bpm: 120 },
    ...Object.fromEntries(Object.entries(cards).flatMap(([slug, { signal, seconds = 6, duration }]) => [
      [`content/cards/${slug}.json`, { title: slug, duration }],
      [`assets/audio/${slug}.wav`, encodeWav([render(seconds, signal)], RATE)],
    ])),
  })
}

const goodCards = (count: number, signal: Signal = hum) => Object.fromEntries(range(count).map(index => [`good-${index}`, { signal }]))
const findings = async (album: string): Promise<string[]> => (await checkAlbum(album)).problems.map(({ file, message }) => `${file}: ${message}`)

describe('the joins', () => {
  it('names each planted fault once, at the card that has it', async () => {
    const ringing = (gain: number, sign: number): Signal => time => hum(time) * (time < 6 ? 1 : sign * gain * (7 - time))
    const { problems } = await checkAlbum(albumOf({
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
    const late = range(12).map(index => [`late-${index}`, { signal: (time: number) => time < 0.05 * (index + 1) ? 0 : hum(time) }])
    const found = await findings(albumOf(Object.fromEntries(late)))
    expect(found).toHaveLength(9)
    expect(found.at(-1)).toMatch(/4 more cards .*: late-3, late-2, late-1, late-0\./)
  })

  it('tells of both ends of a card in one warning, with the values of each', async () => {
    const { problems } = await checkAlbum(albumOf({ both: { signal: time => time < 0.2 || time > 1.9 ? 0 : hum(time), seconds: 2 } }))
    expect(problems).toMatchObject([{ code: 'silence', values: { head: expect.closeTo(0.2, 3), end: expect.closeTo(0.1, 3) } }])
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
  it('reads the standard\'s test tone as −23 LUFS', () => {
    const tone = render(3, time => 10 ** (-23 / 20) * Math.sin(2 * Math.PI * 1000 * time))
    for (const level of Object.values(measureLoudness([tone, tone]))) expect(level).toBeCloseTo(-23, 1)
  })

  it('tells a clipped peak from the crest of a deep note at full scale', () => {
    const clippingOf = (gain: number) => findClipping({ rate: RATE, channels: [render(1, time => Math.round(32767 * gain * Math.sin(2 * Math.PI * 40 * time)) / 32768)] })
    expect(clippingOf(1)).toBeUndefined()
    expect(clippingOf(1.2)?.peaks).toBe(80)
  })
})

it('counts the cards that it has checked, and stops when it is cancelled', async () => {
  const album = albumOf(goodCards(6))
  const controller = new AbortController()
  const counts = []
  function onProgress({ step, count }) {
    counts.push(`${step} ${count.done}/${count.total}`)
    if (count.done === 1) controller.abort('enough')
  }
  await expect(checkAlbum(album, {}, { signal: controller.signal, onProgress })).rejects.toBe('enough')
  expect(counts).toEqual(['checking 0/6', 'checking 1/6'])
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
    'assets/audio/noise.wav', 'assets/fronts/long.png', 'assets/fronts/mute.mp4', 'assets/text.woff2', 'content/album.json',
    'content/cards/broken.json', 'content/cards/long.json', 'content/cards/lost.json', 'content/cards/twin.json',
  ])
  expect(problems).toContainEqual(expect.objectContaining({ level: 'warning', line: 4, message: expect.stringContaining('"group"') }))
  expect(cards).toContainEqual({ slug: 'film', title: 'Film', duration: 1 })
  expect(readdirSync(album, { recursive: true })).toEqual(before)
})

import * as fc from 'fast-check'
import { chunk, range, sum } from 'lodash-es'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { SoundBuffer } from '../../../core/buffer/buffer.ts'
import { FADE } from '../../../core/config.ts'
import { BlobFile } from '../../../core/export/blob-file.ts'
import { chapterFrames } from '../../../core/export/chapters.ts'
import { limit } from '../../../core/export/limit.ts'
import { mix } from '../../../core/export/mix.ts'
import { planRecording } from '../../../core/export/plan.ts'
import { SliceReader } from '../../../core/export/reader.ts'
import { fileNameOf, tagsOf } from '../../../core/export/tags.ts'
import { CEILING } from '../../../core/limit/rule.ts'
import { fitToFrames, settleLength } from '../../../press/album/length.ts'
import { MOST_DECODED } from '../../support/rehearsal.ts'
import { peakOf, RATE, render, sharpestBend, toneAt } from '../../support/signals.ts'
import { silentCard, silentDecoder, silentFileAt } from '../../support/silent-album.ts'
import { simulateHost } from '../../support/simulated-host.ts'

const everyCard = []

/** Each of `sides` gives the sample at a time, also in the padding. */
function cardOf(duration, tail = 0, sides = [toneAt], title = 'Tide') {
  everyCard.push(Object.assign(silentCard(everyCard.length, duration, tail), { title, sides }))
  return everyCard.at(-1)
}

function openReader({ delay = 0, fails } = {}) {
  const host = Object.assign(simulateHost(silentFileAt), { faultOf: url => url.startsWith(`${fails?.slug}.`) && '500' })
  vi.stubGlobal('fetch', host.fetch)
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const decoder = silentDecoder({
    delay,
    samplesOf(number, start, length) {
      const channels = everyCard[number].sides.map(sampleAt => new Float32Array(length).map((_, frame) => sampleAt((start + frame) / RATE)))
      return { numberOfChannels: channels.length, getChannelData: side => channels[side] }
    },
  })
  const buffer = new SoundBuffer({ album: { cards: [] }, baseUrl: '' }, decoder)
  const job = new AbortController()
  onTestFinished(() => void (buffer.dispose(), vi.unstubAllGlobals(), vi.useRealTimers()))
  return { host, job, held: decoder.held, reader: new SliceReader(buffer, job.signal) }
}

async function joined(stream) {
  const blocks = await Array.fromAsync(stream)
  return [0, 1].map(side => new Float32Array(Uint8Array.from(Buffer.concat(blocks.map(block => Buffer.from(block[side].buffer)))).buffer))
}

const mixed = (cards, { reader } = openReader()) => joined(mix(planRecording(cards), reader))

describe('the mix', () => {
  test.for([0, 1105])('a tone cut into cards comes back unbroken, from a decoder %i frames late', async (delay) => {
    const [left] = await mixed([0.5, 1.5, 9.5, 1].map(seconds => cardOf(seconds)), openReader({ delay }))
    expect(left.length).toBe(12.5 * RATE + 2 * FADE)
    expect(peakOf(0, 12.5 * RATE, frame => left[FADE + frame] - toneAt(frame / RATE))).toBeLessThan(1e-6)
  })

  test('it rises from silence and falls to it with no click', async () => {
    const [left] = await mixed([cardOf(1), cardOf(1)])
    expect(sharpestBend([0, 0, ...left, 0, 0])).toBeLessThan(0.01)
  })

  test('the last card ends with no click under a tail that outlasts it', async () => {
    const [left] = await mixed([cardOf(0.5, 3, [() => 0]), cardOf(1)])
    expect(left.length).toBe(3.5 * RATE + 2 * FADE)
    expect(sharpestBend(left.subarray(RATE))).toBeLessThan(0.01)
  })

  test('fractions of a frame never add up, and leave no gap or overlap', async () => {
    const cards = range(200).map(index => cardOf(0.5 + 0.4 / RATE, 0, [() => 1 + index]))
    const [left] = await mixed(cards)
    const starts = range(201).map(index => FADE + Math.round(index * 24_000.4))
    expect(starts.slice(1, -1).map(start => [left[start - 1], left[start]])).toEqual(range(1, 200).map(index => [index, index + 1]))
    expect(left.length).toBe(starts.at(-1) + FADE)
  })

  test('at any tempo, a card with no tail plays each frame of its master once', async () => {
    const shape = fc.record({ pickup: fc.constantFrom(0, 0.5, 1, 2.5), beats: fc.integer({ min: 2, max: 4 }) })
    const tempo = fc.integer({ min: 80, max: 200 })
    await fc.assert(fc.asyncProperty(tempo, fc.array(shape, { minLength: 2, maxLength: 6 }), async (bpm, shapes) => {
      const bodies = []
      const cards = shapes.map((beats) => {
        const [pickup, duration] = [beats.pickup, beats.beats].map(count => count * 60 / bpm)
        const frames = Math.round((pickup + duration) * RATE)
        const length = fitToFrames(settleLength({ pickup, duration }, frames / RATE, () => {}), frames / RATE, RATE)
        const downbeat = Math.round(pickup * RATE)
        bodies.push(frames - downbeat)
        // Each sample is its own number from the downbeat, in the padding too.
        const sides = [time => Math.max(0, Math.round(time * RATE) - downbeat + 1)]
        everyCard.push(Object.assign(silentCard(everyCard.length, length.duration, length.tail, pickup), { sides }))
        return everyCard.at(-1)
      })
      const [left] = await mixed(cards)
      const { start } = planRecording(cards).tracks[0]
      const wanted = bodies.flatMap(frames => range(1, frames + 1))
      expect(peakOf(0, wanted.length, frame => left[start + frame] - wanted[frame])).toBe(0)
    }), { seed: 97, numRuns: 15 })
  })

  test('any deck is the sum of its masters, with tails over several cards and mono on both sides', async () => {
    const shape = fc.record({ frames: fc.integer({ min: RATE / 2, max: 2.5 * RATE }), tail: fc.oneof(fc.constant(0), fc.nat(4 * RATE)), isMono: fc.boolean() })
    await fc.assert(fc.asyncProperty(fc.array(shape, { minLength: 1, maxLength: 6 }), async (shapes) => {
      const cards = shapes.map(({ frames, tail, isMono }, index) =>
        cardOf(frames / RATE, tail / RATE, range(isMono ? 1 : 2).map(side => time => 0.1 * Math.cos((900 + 70 * index + 500 * side) * time))))
      const musicalLength = sum(shapes.map(({ frames }) => frames))
      for (const [side, samples] of (await mixed(cards)).entries()) {
        const ideal = new Float32Array(samples.length)
        let start = 0
        for (const [index, { frames, tail }] of shapes.entries()) {
          const sampleAt = cards[index].sides.at(-side)
          for (let frame = 0; frame < frames + tail; frame++) ideal[start + frame] += sampleAt(frame / RATE)
          start += frames
        }
        expect(peakOf(0, musicalLength, frame => samples[FADE + frame] - ideal[frame])).toBeLessThan(1e-6)
      }
    }), { seed: 5, numRuns: 20 })
  })

  test('the last tail is kept whole', async () => {
    const [left] = await mixed([cardOf(1), cardOf(1, 2.5)])
    expect(peakOf(2 * RATE, 4.5 * RATE, frame => left[FADE + frame] - toneAt(frame / RATE))).toBeLessThan(1e-6)
  })

  test('it holds a few seconds of a long card, and none at the end', async () => {
    const { reader, held } = openReader()
    for await (const _ of mix(planRecording([cardOf(70, 1, [() => 0]), cardOf(7, 1, [() => 0])]), reader)) {
      expect(sum([...held].map(({ duration }) => duration))).toBeLessThan(MOST_DECODED)
    }
    await expect.poll(() => held.size).toBe(0)
  })

  test('a card that keeps failing ends it, and nothing stays held', async () => {
    vi.useFakeTimers()
    const cards = [cardOf(3, 1), cardOf(3, 1), cardOf(3)]
    const opened = openReader({ fails: cards[2] })
    const ending = mixed(cards, opened).catch(error => error)
    await vi.runAllTimersAsync()
    expect(await ending).toMatchObject({ card: cards[2], fault: 'server' })
    expect(opened.held.size).toBe(0)
  })

  test('left early, it frees the card that was loading ahead', async () => {
    const { reader, held } = openReader()
    const cards = [cardOf(5), cardOf(5)]
    const blocks = mix(planRecording(cards), reader)
    await blocks.next()
    await expect.poll(() => [...held].map(({ number }) => everyCard[number])).toContain(cards[1])
    await blocks.return()
    await expect.poll(() => held.size).toBe(0)
  })
})

describe('the limiter', () => {
  const limited = (...sides) => joined(limit(chunk(range(sides[0].length), RATE).map(frames => sides.map(side => side.slice(frames[0], frames.at(-1) + 1)))))

  test('sound within full scale is left as it is', async () => {
    const loud = render(2.3, time => Math.sin(2000 * time))
    const [left] = await limited(loud, loud)
    expect(left.length).toBe(loud.length)
    expect(peakOf(0, loud.length, frame => left[frame] - loud[frame])).toBe(0)
  })

  test('an overload is turned down on both sides and not cut flat, and the level comes back', async () => {
    const swelling = render(3, time => Math.sin(1400 * time) * (0.8 + 0.8 * Math.exp(-(((time - 1) / 0.05) ** 2))))
    const [left, right] = await limited(swelling, swelling.map(sample => sample / 2))
    expect(peakOf(0, left.length, frame => left[frame])).toBeCloseTo(CEILING, 5)
    expect(sharpestBend(left)).toBeLessThan(0.002)
    expect(peakOf(0, left.length, frame => right[frame] - left[frame] / 2)).toBe(0)
    expect(peakOf(1.5 * RATE, left.length, frame => left[frame] - swelling[frame])).toBe(0)
  })

  test.for([0, RATE - 1, RATE, RATE + 100, 2 * RATE + 6])('a lone peak at frame %i is caught, with no step in the gain', async (at) => {
    const steady = new Float32Array(2 * RATE + 7).fill(0.5)
    const [left, right] = await limited(steady, steady.with(at, -2))
    expect(right[at]).toBeCloseTo(-CEILING, 5)
    expect(peakOf(1, left.length, frame => left[frame] - left[frame - 1])).toBeLessThan(0.002)
  })

  test('how the sound is cut into blocks changes nothing', async () => {
    const swelling = render(0.2, time => Math.sin(1400 * time) * (1 + 0.5 * Math.sin(90 * time)))
    const [whole] = await limited(swelling, swelling)
    for (const frames of [1, 100, 241, 5000]) {
      const blocks = chunk(swelling, frames).map(part => [Float32Array.from(part), Float32Array.from(part)])
      expect((await joined(limit(blocks)))[0]).toEqual(whole)
    }
  })
})

describe('names and tags', () => {
  const planOf = (...titles) => planRecording(titles.map(title => ({ title, duration: 1800, tail: 0 })))

  test('the track list gives each start, past the hour too', () => {
    expect(tagsOf({ title: 'Sea' }, planOf('Ebb', 'Flood', 'Slack')).comment).toBe('0:00 Ebb\n30:00 Flood\n1:00:00 Slack')
  })

  test('a file name is one that any system takes', () => {
    expect(fileNameOf({ title: 'Why? A: "B"\n', artist: '../AC/DC' }, planOf('Été*'))).toBe('AC DC - Why A B (Été first).mp3')
    expect(fileNameOf({ title: '🌊'.repeat(200) }, planOf('Ebb'))).toBe(`${'🌊'.repeat(50)}.mp3`)
  })

  test('1,000 chapters are listed in tables that each count theirs in a byte', () => {
    const { CTOC, CHAP } = chapterFrames(planRecording(Array(1000).fill(cardOf(1))))
    const tables = CTOC.map((bytes) => {
      const idEnd = bytes.indexOf(0)
      const entries = Buffer.from(bytes.subarray(idEnd + 3, -1)).toString().split('\0')
      expect(bytes[idEnd + 2]).toBe(entries.length)
      return { id: Buffer.from(bytes.subarray(0, idEnd)).toString(), isTop: bytes[idEnd + 1] & 2, entries }
    })
    const leavesOf = id => tables.find(table => table.id === id)?.entries.flatMap(leavesOf) ?? [id]
    expect(tables.filter(({ isTop }) => isTop).flatMap(({ id }) => leavesOf(id))).toEqual(CHAP.map(bytes => Buffer.from(bytes).toString().split('\0')[0]))
  })
})

test('a file of Blobs takes a header that is written last, and refuses a hole', async () => {
  const file = new BlobFile()
  for (const [position, text] of [[0, 'a..'], [3, '.ef'], [1, 'bcd'], [6, 'g']]) file.write(position, Buffer.from(text))
  expect(() => file.write(8, Buffer.from('i'))).toThrow('hole')
  expect(await (await file.close('text/plain')).text()).toBe('abcdefg')
})

test('a cancelled recording tries a failing card no more', async () => {
  vi.useFakeTimers()
  const card = cardOf(1)
  const opened = openReader({ fails: card })
  const ending = mixed([card], opened).catch(error => error.name)
  await vi.advanceTimersByTimeAsync(600)
  opened.job.abort()
  await vi.runAllTimersAsync()
  expect(await ending).toBe('AbortError')
  expect(opened.host.requests).toHaveLength(2)
})

import * as fc from 'fast-check'
import { range, sum } from 'lodash-es'
import { expect, test } from 'vitest'
import { albumOf, joined, master, noise, rendered } from '../../support/rendering.ts'
import { peakOf } from '../../support/signals.ts'

const RATES = [8000, 22_050, 44_100, 48_000, 96_000]
const STEP = 2 ** -15

const tempo = fc.oneof(fc.constantFrom(97, 128), fc.integer({ min: 800, max: 2000 }).map(tenths => tenths / 10))
const shape = fc.record({
  pickup: fc.constantFrom(0, 0.5, 1),
  beats: fc.integer({ min: 2, max: 4 }),
  tail: fc.constantFrom(0, 0, 0.1),
  isWritten: fc.boolean(),
  /** Programs that export sound differ in this. */
  rounding: fc.constantFrom('round', 'ceil', 'floor'),
})

function cardOf({ pickup, beats, tail, isWritten, rounding }, bpm, rate) {
  const beat = 60 / bpm
  const keys = { ...pickup && { pickup: `${pickup} beats` }, ...(isWritten || tail) && { duration: `${beats} beats` } }
  const frames = Math[rounding](((pickup + beats) * beat + tail) * rate)
  return { keys, frames, rate, pickup: pickup * beat, duration: beats * beat, tail }
}

const albumFrom = (cards, bpm, soundOf) => albumOf(Object.fromEntries(cards.map((card, index) =>
  [`c${index}`, { ...card.keys, sound: master([soundOf(card, index)], card.rate) }])), { bpm })

const endsOf = sounds => sounds.map((_, index) => sum(sounds.slice(0, index + 1).map(({ channels }) => channels[0].length)))

async function expectExactJoins(bpm, rate, shapes) {
  const cards = shapes.map(shape => cardOf(shape, bpm, rate))
  const masters = cards.map(({ frames }, index) => noise(index, frames, 0.2).map(sample => Math.round(sample / STEP) * STEP))
  const album = albumFrom(cards, bpm, (_, index) => masters[index])
  const tracks = (await rendered(album, 'tracks', { split: true, format: 'wav' })).sounds
  const downbeats = [Math.round(cards[0].pickup * rate), ...endsOf(tracks).slice(0, -1)]
  const firsts = cards.map(({ pickup }, index) => downbeats[index] - Math.round(pickup * rate))
  for (const [index, { tail, frames, duration }] of cards.slice(0, -1).entries()) {
    if (tail) expect(Math.abs(downbeats[index + 1] - downbeats[index] - duration * rate)).toBeLessThan(1)
    else expect(downbeats[index + 1]).toBe(firsts[index] + frames)
  }
  const wanted = new Float32Array(firsts.at(-1) + cards.at(-1).frames)
  masters.forEach((samples, index) => samples.forEach((sample, frame) => wanted[firsts[index] + frame] += sample))
  for (const sound of [joined(tracks), joined((await rendered(album, 'all.wav')).sounds)]) {
    expect([sound.length, peakOf(0, wanted.length, frame => sound[frame] - wanted[frame])]).toEqual([wanted.length, 0])
  }
  return { album, wanted }
}

test('at 97 bpm, with pickups of a beat and no tails, no join has a gap or an overlap, also once resampled', async () => {
  const shapes = range(12).map(() => ({ pickup: 1, beats: 2, tail: 0, isWritten: true, rounding: 'round' }))
  const { album, wanted } = await expectExactJoins(97, 48_000, shapes)
  const [cards, whole] = [album, albumOf({ a: { sound: master([wanted]) } })]
  const resampled = async album => joined((await rendered(album, 'cd.wav', { rate: 44_100, bits: 32 })).sounds)
  const [got, ideal] = [await resampled(cards), await resampled(whole)]
  expect([got.length, peakOf(0, ideal.length, frame => got[frame] - ideal[frame])]).toEqual([ideal.length, 0])
})

test('nor has one that falls halfway between two frames', async () => {
  const plain = { pickup: 1, beats: 3, tail: 0, isWritten: true, rounding: 'round' }
  await expectExactJoins(128, 44_100, [{ ...plain, beats: 4, tail: 0.1 }, ...Array(8).fill(plain)])
})

test('at any tempo and rate, one file and its tracks hold each master whole, on its downbeat', async () => {
  const shapes = fc.array(shape, { minLength: 3, maxLength: 5 })
  await fc.assert(fc.asyncProperty(tempo, fc.constantFrom(...RATES), shapes, async (...deck) => {
    await expectExactJoins(...deck)
  }), { seed: 97, numRuns: 15 })
})

test('with masters of mixed rates, one card stops on the frame at which the next starts', async () => {
  const shapes = fc.array(fc.tuple(shape, fc.constantFrom(...RATES)), { minLength: 3, maxLength: 5 })
  const levelOf = index => (index + 1) / 16
  await fc.assert(fc.asyncProperty(tempo, shapes, fc.constantFrom(undefined, 44_100), async (bpm, shapes, rate) => {
    fc.pre(new Set(shapes.map(([, own]) => own)).size > 1)
    const cards = shapes.map(([shape, own]) => cardOf({ ...shape, tail: 0 }, bpm, own))
    const album = albumFrom(cards, bpm, ({ frames }, index) => new Float64Array(frames).fill(levelOf(index)))
    const { sounds } = await rendered(album, 'tracks', { split: true, format: 'wav', rate })
    for (const [index, next] of sounds.slice(1).entries()) {
      const pickup = cards[index + 1].pickup ? levelOf(index + 1) : 0
      expect(sounds[index].channels[0].at(-1)).toBeCloseTo(levelOf(index) + pickup, 3)
      expect(next.channels[0][0]).toBeCloseTo(levelOf(index + 1), 3)
    }
  }), { seed: 97, numRuns: 10 })
})

import { beforeAll, describe, expect, it } from 'vitest'
import { BEATS_PER_BAR, DEMO_CARDS } from '../../demo/deck.ts'
import { composeCard, SAMPLE_RATE } from '../../demo/music/index.ts'
import { integratedLufs, mean, toLufs, weightedEnergies } from '../../demo/music/mix/loudness.ts'
import { arrange } from '../../demo/music/score/arrange.ts'
import { layOutBars } from '../../demo/music/score/form.ts'
import { inKey, isPentatonic, rubs } from '../../demo/music/score/harmony.ts'
import { readLeadSheet } from '../../demo/music/score/lead-sheet.ts'
import { stepsInBar } from '../../demo/music/score/steps.ts'
import { sampleOf } from '../../demo/music/sound/samples.ts'
import type { PitchedName } from '../../demo/music/sound/samples.ts'
import { STRUCK } from '../../demo/music/sound/struck.ts'
import { SUSTAINED } from '../../demo/music/sound/sustained.ts'
import { pieceOf } from '../../demo/music/suits/index.ts'
import type { Stereo } from '../../demo/music/time.ts'

const BAR_FRAMES = 2 * SAMPLE_RATE
const B_FLAT = 10

function peakDb(signal: Float32Array): number {
  return 20 * Math.log10(signal.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0))
}

/** K-weighted power of each 100 ms. */
function powersOf([left, right]: Stereo): number[] {
  const block = SAMPLE_RATE / 10
  const rightEnergies = weightedEnergies(right, block)
  return Array.from(weightedEnergies(left, block), (energy, i) => (energy + rightEnergies[i]!) / block)
}

function magnitudeAt(signal: Float32Array, hz: number): number {
  let real = 0
  let imaginary = 0
  signal.forEach((value, i) => {
    real += value * Math.cos(2 * Math.PI * hz * i / SAMPLE_RATE)
    imaginary += value * Math.sin(2 * Math.PI * hz * i / SAMPLE_RATE)
  })
  return Math.hypot(real, imaginary)
}

describe('notation', () => {
  it('reads pitches, lengths, rests and holds', () => {
    expect(readLeadSheet('Dm: B3/ c/ z2 d2 -2')[0]!.tune).toEqual([
      { beat: 0, beats: 0.75, pitch: 70 },
      { beat: 0.75, beats: 0.25, pitch: 72 },
      { beat: 2, beats: 2, pitch: 74 },
    ])
  })

  it('reads the second bar of a two-bar pattern', () => {
    expect(stepsInBar('X... .... .... ....  .... 5--. .... ....', 3)).toEqual([{ symbol: '5', beat: 1, beats: 0.75 }])
  })

  it('refuses what it cannot read', () => {
    expect(() => readLeadSheet('Dm: d4')).toThrow('has 2 beats')
    expect(() => readLeadSheet('E7: d8')).toThrow('Unknown chord')
    expect(() => readLeadSheet('Dm: h8')).toThrow('Cannot read "h8"')
    expect(() => stepsInBar('X...', 0)).toThrow('whole number of bars')
  })
})

describe('scores', () => {
  it('gives every card its own tune and its own band', () => {
    const pieces = DEMO_CARDS.map(pieceOf)
    expect(new Set(pieces.map(({ call }) => call.replace(/\w+:/g, ''))).size).toBe(52)
    expect(new Set(pieces.map(({ voices, chords, figure }) => [voices, chords[0], figure[0]].join())).size).toBe(52)
  })

  it.each(DEMO_CARDS)('$title is in key, fills its bars and fits any neighbour', (card) => {
    const { parts } = arrange(card)
    const notes = parts.flatMap(({ role, notes }) => notes.map(note => ({ ...note, role })))
    const pitched = notes.filter(({ pitch }) => pitch > 0)
    const end = card.bars * BEATS_PER_BAR

    expect(parts.map(({ role }) => role)).toEqual(expect.arrayContaining(['lead', 'chords', 'pad', 'bass', 'kick', 'drum']))
    expect(notes.filter(({ beat, beats, velocity }) => !(beat >= 0 && beat < end && beats > 0 && velocity > 0))).toEqual([])
    expect(pitched.filter(({ pitch }) => !inKey(pitch))).toEqual([])
    expect(notes.filter(({ beat }) => beat === 0).map(({ role }) => role)).toEqual(expect.arrayContaining(['bass', 'kick']))
    expect(pitched.some(({ beat, beats }) => beat + beats > end - 0.25)).toBe(true)

    const outsidePentatonic = pitched.filter(({ pitch }) => !isPentatonic(pitch))
    const inFirstBar = outsidePentatonic.filter(({ beat }) => beat < BEATS_PER_BAR - 0.1)
    expect(inFirstBar.filter(({ role, pitch }) => role !== 'bass' || pitch % 12 !== B_FLAT)).toEqual([])
    expect(outsidePentatonic.filter(({ beat, beats }) => beat + beats > end - BEATS_PER_BAR + 0.1)).toEqual([])
  })

  it('keeps every held note of a tune clear of its chord', () => {
    const clashes = DEMO_CARDS.filter(card => layOutBars(pieceOf(card)).some(({ tune, voicing }) =>
      tune.some(({ pitch, beats }) => beats >= 1 && voicing.some(voice => rubs(voice, pitch)))))
    expect(clashes).toEqual([])
  })
})

describe('instruments', () => {
  it.each(Object.keys({ ...STRUCK, ...SUSTAINED }) as PitchedName[])('%s is in tune and starts and ends at rest', (name) => {
    const { frames } = sampleOf(name, 69, 0)
    const held = frames.subarray(SAMPLE_RATE * 0.1, SAMPLE_RATE * 0.4)
    expect(magnitudeAt(held, 440)).toBeGreaterThan(Math.max(magnitudeAt(held, 436), magnitudeAt(held, 444)))
    expect(Math.abs(frames[0]!)).toBeLessThan(1e-6)
    expect(Math.abs(frames.at(-1)!)).toBeLessThan(1e-3)
  })
})

describe('audio', () => {
  // The shortest card of each suit.
  const cards = DEMO_CARDS.filter(({ title }) => ['The Pearl', 'First Spark', 'Acorn Sleep', 'The Hourglass'].includes(title))
  let rendered: { audio: Stereo, end: number }[]

  beforeAll(() => {
    rendered = cards.map(card => ({ audio: composeCard(card), end: card.bars * BAR_FRAMES }))
  }, 60_000)

  it('starts at once without a step, and ends in a tail that dies away', () => {
    expect(rendered).toHaveLength(4)
    for (const { audio, end } of rendered) {
      for (const channel of audio) {
        expect(channel.length - end).toBe(2.4 * SAMPLE_RATE)
        expect(Math.abs(channel[0]!)).toBeLessThan(1e-6)
        expect(peakDb(channel.subarray(0, SAMPLE_RATE / 50))).toBeGreaterThan(-20)
        expect(peakDb(channel.subarray(end, end + SAMPLE_RATE / 2))).toBeGreaterThan(-30)
        expect(peakDb(channel.subarray(-SAMPLE_RATE / 20))).toBeLessThan(-70)
      }
    }
  })

  it('has a meter that reads the standard\'s test tone', () => {
    const tone = Float32Array.from({ length: SAMPLE_RATE }, (_, i) => 10 ** (-23 / 20) * Math.sin(2 * Math.PI * 1000 * i / SAMPLE_RATE))
    expect(integratedLufs(powersOf([tone, tone]))).toBeCloseTo(-23, 1)
  })

  it('is at -16 LUFS with peaks under -2 dBFS', () => {
    for (const { audio } of rendered) {
      expect(Math.abs(integratedLufs(powersOf(audio)) + 16)).toBeLessThan(0.5)
      expect(Math.max(...audio.map(peakDb))).toBeLessThan(-2)
    }
  })

  it('joins any card to any other without a jump or a clip', () => {
    for (const from of rendered) {
      const lastBar = toLufs(mean(powersOf(from.audio.map(channel => channel.subarray(from.end - BAR_FRAMES, from.end)) as Stereo)))
      for (const to of rendered) {
        const join = from.audio.map((channel, side) => channel.subarray(from.end).map((value, i) => value + to.audio[side]![i]!)) as Stereo
        expect(Math.max(...join.map(peakDb))).toBeLessThan(-1)
        expect(Math.abs(toLufs(mean(powersOf(join).slice(0, 20))) - lastBar)).toBeLessThan(3)
      }
    }
  })

  it('gives the same samples whatever was rendered before', () => {
    composeCard(cards[0]!).forEach((channel, side) => {
      expect(channel.every((value, i) => value === rendered[0]!.audio[side]![i])).toBe(true)
    })
  })
})

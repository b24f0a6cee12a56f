import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import { mean, range } from 'lodash-es'
import { describe, expect, test, vi } from 'vitest'
import { render } from '../../../cli/verbs/render.ts'
import { UsageError } from '../../../press/system/usage-error.ts'
import { decode } from '../../support/decode.ts'
import { albumOf, joined, master, noise, rendered, sine } from '../../support/rendering.ts'
import { decibels, peakOf } from '../../support/signals.ts'

const STEP = 2 ** -15
const CD = { rate: 44_100, bits: 16, stereo: true }

const lengthsOf = sounds => sounds.map(({ channels }) => channels[0].length)
const errorOf = (got, wanted, margin = 0) => peakOf(margin, wanted.length - margin, at => got[at] - wanted[at])
const masterOf = (album, slug) => decode(join(album, `assets/audio/${slug}.wav`)).channels

/** Of one frequency, in a whole number of its cycles */
function levelAt(samples, hertz, rate) {
  const part = wave => mean(samples.map((sample, frame) => sample * wave(2 * Math.PI * hertz * frame / rate)))
  return 2 * Math.hypot(part(Math.sin), part(Math.cos))
}

describe('--rate', () => {
  const resampled = async (sound, from, to) => {
    const album = albumOf({ a: { sound: master([sound], from, 'float32') } })
    return (await rendered(album, 'a.wav', { rate: to })).sounds[0].channels[0]
  }

  test.for([
    [48_000, 44_100, 1000], [48_000, 44_100, 20_000], [96_000, 44_100, 20_000], [44_100, 48_000, 20_000],
    [44_100, 96_000, 20_000], [48_000, 44_101, 10_000],
  ])('from %i to %i Hz keeps the level and phase of %i Hz, and adds nothing', async ([from, to, hertz]) => {
    const sound = await resampled(sine(hertz, from, from), from, to)
    expect(sound).toHaveLength(to)
    expect(decibels(errorOf(sound, sine(hertz, to, to), 500) / 0.5)).toBeLessThan(-120)
  })

  test.for([[48_000, 22_100], [48_000, 23_000], [96_000, 30_000], [192_000, 60_000]])(
    'from %i Hz to 44.1 kHz leaves no alias of %i Hz', async ([from, hertz]) => {
      const sound = await resampled(sine(hertz, from, from), from, 44_100)
      expect(decibels(peakOf(500, 43_600, frame => sound[frame]) / 0.5)).toBeLessThan(-130)
    })

  test('runs through the joins, and cuts gapless tracks at the nearest frame', async () => {
    const tone = sine(5000, 48_000, 130_007)
    const cuts = [0, 30_001, 100_004, 130_007]
    const pieces = range(3).map(index => [`p${index}`, { sound: master([tone.slice(cuts[index], cuts[index + 1])]) }])
    const album = albumOf(Object.fromEntries(pieces))
    const { sounds, warnings } = await rendered(album, 'tracks', { split: true, ...CD })
    expect([lengthsOf(sounds), warnings]).toEqual([[27_563, 64_316, 27_565], []])
    expect(errorOf(joined(sounds), sine(5000, 44_100, 119_444), 200)).toBeLessThan(1.51 * STEP)
    expect(joined(sounds)).toEqual(joined((await rendered(album, 'all.wav', CD)).sounds))
  })

  test('of mixed masters leaves no gap and no alias, and keeps those that fit', async () => {
    const steady = frames => sine(23_000, 48_000, frames, 0.2).map(sample => sample + 0.25)
    const album = albumOf({
      a: { sound: master([noise(1, 30_000)], 44_100, 'int16') },
      ...Object.fromEntries(range(4).map(index => [`b${index}`, { sound: master([steady(24_005)]) }])),
    })
    const sound = joined((await rendered(album, 'all.wav', CD)).sounds)
    expect(sound).toHaveLength(30_000 + Math.round(4 * 24_005 * 44_100 / 48_000))
    expect(errorOf(sound, masterOf(album, 'a')[0])).toBe(0)
    expect(peakOf(30_000, sound.length, frame => sound[frame] - 0.25)).toBeLessThan(2 * STEP)
  })

  test('of mixed masters is the long filter with no flag too', async () => {
    const album = albumOf({
      a: { sound: master([sine(20_000, 44_100, 44_100)], 44_100) },
      b: { sound: master([noise(1, 48_000)]) },
    })
    const sound = joined((await rendered(album, 'all.wav')).sounds)
    expect(decibels(errorOf(sound, sine(20_000, 48_000, 48_000), 500) / 0.5)).toBeLessThan(-120)
    expect(errorOf(sound.subarray(48_000), masterOf(album, 'b')[0])).toBe(0)
  })
})

describe('--bits', () => {
  test('dithers: a tone under one step survives, with no harmonics, in the noise of TPDF', async () => {
    const tone = sine(1000, 48_000, 96_000, 0.4 * STEP, 0.1)
    const album = albumOf({ a: { sound: master([tone, tone.map(sample => -sample)]) } })
    const { sounds, files, format } = await rendered(album, 'a.wav', { bits: 16 })
    const [left, right] = sounds[0].channels.map(channel => [...channel].map(sample => sample / STEP))
    const errors = left.map((sample, frame) => sample - tone[frame] / STEP)
    expect(format).toEqual({ rate: 48_000, channels: 2, encoding: 'int16' })
    expect(levelAt(left, 1000, 48_000)).toBeCloseTo(0.4, 1)
    expect(Math.max(...[2000, 3000, 5000].map(hertz => levelAt(left, hertz, 48_000)))).toBeLessThan(0.01)
    expect(mean(errors)).toBeCloseTo(0, 2)
    expect(mean(errors.map(error => error ** 2))).toBeCloseTo(0.25, 2)
    expect(mean(errors.map((error, frame) => error * right[frame]))).toBeCloseTo(0, 2)
    expect((await rendered(album, 'again.wav', { bits: 16 })).files[0].equals(files[0])).toBe(true)
  })

  test('leaves digital silence alone, and masters that fit the depth', async () => {
    const album = albumOf({
      a: { sound: master([noise(1, 48_000).fill(0, 10_000, 20_000)]) },
      b: { sound: master([noise(2, 30_000, 1)], 48_000, 'int16') },
      c: { sound: master([noise(3, 30_000).map(sample => Math.round(sample / STEP) * STEP)]) },
    })
    const { sounds, warnings } = await rendered(album, 'tracks', { split: true, bits: 16 })
    const [a, b, c] = sounds.map(({ channels }) => channels[0])
    expect(errorOf(a, masterOf(album, 'a')[0])).toBeGreaterThan(STEP)
    expect(peakOf(10_000, 20_000, frame => a[frame])).toBe(0)
    expect([errorOf(b, masterOf(album, 'b')[0]), errorOf(c, masterOf(album, 'c')[0]), warnings]).toEqual([0, 0, []])
  })

  test('does not wrap round or warn at full scale', async () => {
    const album = albumOf({ a: { sound: master([sine(100, 48_000, 48_000, 1)]) } })
    const { sounds, warnings } = await rendered(album, 'a.flac', { bits: 16 })
    expect(errorOf(joined(sounds), masterOf(album, 'a')[0])).toBeLessThan(1.51 * STEP)
    expect(warnings).toEqual([])
  })

  test.for([[24, '.flac', 'int24'], [32, '.wav', 'float32']])(
    '%s of 16-bit masters changes no sample', async ([bits, ending, encoding]) => {
      const album = albumOf({ a: { sound: master([noise(1, 70_001)], 48_000, 'int16') } })
      const { sounds, paths, format } = await rendered(album, 'tracks', { split: true, bits })
      expect([extname(paths[0]), errorOf(joined(sounds), masterOf(album, 'a')[0])]).toEqual([ending, 0])
      expect(format).toMatchObject({ channels: 1, encoding })
    })

  test.for(['float32', 'int32'])('is 24 with dither for %s masters in FLAC, as tracks or as one file', async (encoding) => {
    const album = albumOf({ a: { sound: master([noise(1, 48_000, 0.01)], 48_000, encoding) } })
    for (const [out, options] of [['tracks', { split: true, format: 'flac' }], ['a.flac', {}]]) {
      const { sounds, warnings } = await rendered(album, out, options)
      expect(errorOf(joined(sounds), masterOf(album, 'a')[0]) * 2 ** 23).toBeCloseTo(1.45, 1)
      expect(warnings).toEqual([])
    }
  })
})

test.for([{}, CD])('--stereo with %j puts a mono master on both sides', async (options) => {
  const album = albumOf({ a: { sound: master([sine(440, 48_000, 48_000)]) } })
  const [{ channels, rate }] = (await rendered(album, 'a.wav', { stereo: true, ...options })).sounds
  expect(errorOf(channels[1], channels[0])).toBe(0)
  expect(errorOf(channels[1], sine(440, rate, rate), 200)).toBeLessThan(1.51 * STEP)
})

describe('--standalone', () => {
  const cards = {
    a: { sound: master([noise(1, 96_001), noise(2, 96_001)]), pickup: 0.2501, duration: 1.2345 },
    b: { sound: master([noise(3, 72_003), noise(4, 72_003)]), pickup: 0.5, duration: 0.75 },
  }

  test('gives each master whole, with nothing of its neighbours', async () => {
    const album = albumOf(cards)
    const { sounds } = await rendered(album, 'tracks', { split: true, standalone: true })
    expect(sounds.map(({ channels }) => channels)).toEqual([masterOf(album, 'a'), masterOf(album, 'b')])
  })

  test('resamples and dithers a track the same in any order', async () => {
    const { sounds } = await rendered(albumOf(cards), 'tracks', { standalone: true, ...CD })
    const alone = await rendered(albumOf({ b: cards.b }), 'tracks', { standalone: true, ...CD })
    expect(lengthsOf(sounds)).toEqual([88_201, 66_153])
    expect(sounds[1].channels).toEqual(alone.sounds[0].channels)
  })
})

test('a FLAC file states its length and the checksum of its samples', async () => {
  const sound = master([noise(1, 30_001), noise(2, 30_001)])
  const { files: [flac] } = await rendered(albumOf({ a: { sound } }), 'a.flac')
  const checksum = createHash('md5').update(sound.subarray(44)).digest('hex')
  expect([flac.readUInt32BE(22), flac.toString('hex', 26, 42)]).toEqual([30_001, checksum])
})

test.for([
  [{ bits: '16', rate: '44100', stereo: true }, '44.1 kHz in 16-bit stereo'], [{ bits: '24' }, '48 kHz in 24-bit mono'],
  [{ bits: '32' }, '48 kHz in 32-bit float mono'],
])('with %j the command says what it wrote', async ([flags, words]) => {
  const log = vi.spyOn(console, 'log').mockReturnValue()
  vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  const album = albumOf({ a: { sound: master([noise(1, 48_000)]) } })
  await render(album, { order: 'all', out: join(album, 'a.wav'), ...flags })
  expect(log.mock.calls).toEqual([[`"All", 1 card, 0:01, at ${words}, is in ${join(album, 'a.wav')} and ${join(album, 'a.cue')}`]])
})

test.for([
  ['out/a.wav', { format: 'mp3' }, /--format must be wav or flac, not "mp3"/],
  ['out/a.wav', { format: 'FLAC' }, /--format is flac, but --out ends in \.wav/],
  ['out/a.wav', { rate: '44.1' }, /--rate must be .* such as 44100, not "44.1"/],
  ['out/a.wav', { rate: '441000' }, /--rate must be/],
  ['out/a.wav', { rate: '' }, /--rate must be/],
  ['out/a.wav', { bits: '20' }, /--bits must be 16, 24 or 32/],
  ['out/a.flac', { bits: '32' }, /FLAC holds at most 24 bits/],
  ['out', { split: true, format: 'flac', bits: '32' }, /FLAC holds at most 24 bits/],
  ['out/a.wav', { standalone: true }, /With --standalone, --out is a folder/],
])('%s with %j is a wrong call, and writes nothing', async ([out, options, message]) => {
  const album = albumOf({ a: { sound: master([noise(1, 24_000)]) } })
  const error = await render(album, { order: 'all', out: join(album, out), ...options }).catch(error => error)
  expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringMatching(message)])
  expect(existsSync(join(album, 'out'))).toBe(false)
})

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CEILING } from '../../../core/limit/rule.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { decode } from '../../support/decode.ts'
import { encode } from '../../support/encode.ts'
import { albumOf, joined, master, noise, rendered, sine } from '../../support/rendering.ts'
import { peakOf, RATE, sharpestBend } from '../../support/signals.ts'

const peakIn = sound => peakOf(0, sound.length, frame => sound[frame])

describe('two cards at 0.8 with tails of 1 s', () => {
  const hum = sine(220, RATE, 3 * RATE, 0.8)
  const albumIn = (encoding) => {
    const card = { sound: master([hum], RATE, encoding), duration: 2 }
    return albumOf({ a: card, b: card })
  }

  test.for([
    ['int16', 'all.wav', {}], ['int24', 'all.flac', {}], ['int32', 'all.wav', {}], ['float32', 'all.wav', {}],
    ['int24', 'tracks', { split: true }], ['int24', 'all.wav', { bits: 32 }],
    ['int24', 'all.wav', { rate: 44_100, bits: 16 }],
  ])('of %s, in %s with %j, dip and do not clip, and it says so', async ([encoding, out, options]) => {
    const { sounds, warnings } = await rendered(albumIn(encoding), out, options)
    const sound = joined(sounds)
    expect(peakIn(sound)).toBeCloseTo(CEILING, 3)
    const { rate } = sounds[0]
    expect(sharpestBend(sound.subarray(2.01 * rate, 2.99 * rate))).toBeLessThan(0.002)
    expect(warnings).toEqual([expect.stringMatching(
      /"A" and "B" overlap, and would pass full scale at 0:02, so the level is lowered there by up to 4\.\d dB/)])
  })

  test('are bit for bit until 10 ms before the overload, and from a quarter of a second after it', async () => {
    const album = albumIn('int16')
    const sound = joined((await rendered(album, 'all.wav')).sounds)
    const [own] = decode(join(album, 'assets/audio/a.wav')).channels
    expect(peakOf(0, 1.99 * RATE, frame => sound[frame] - own[frame])).toBe(0)
    expect(peakOf(1.25 * RATE, own.length, frame => sound[2 * RATE + frame] - own[frame])).toBe(0)
  })
})

test.for(['int16', 'int24', 'int32', 'float32'])('%s masters that touch full scale stay byte for byte', async (encoding) => {
  const sound = master([noise(1, 70_000, 1).fill(1, 100, 110).fill(-1, 200, 210).fill(-0, 300, 310)], RATE, encoding)
  const { files: [file], warnings } = await rendered(albumOf({ a: { sound }, b: { sound } }), 'all.wav', { tags: false })
  expect(file.subarray(44).equals(Buffer.concat([sound.subarray(44), sound.subarray(44)]))).toBe(true)
  expect(warnings).toEqual([])
})

test('loud cards whose sum stays within full scale are only added', async () => {
  const hum = sine(220, RATE, 2 * RATE, 0.9)
  const album = albumOf({ a: { sound: master([hum]), duration: 1 }, b: { sound: master([hum.map(sample => -sample / 2)]) } })
  const { sounds, warnings } = await rendered(album, 'all.wav')
  const [a, b] = ['a', 'b'].map(slug => decode(join(album, `assets/audio/${slug}.wav`)).channels[0])
  const sound = joined(sounds)
  expect([peakOf(0, sound.length, frame => sound[frame] - (a[frame] ?? 0) - (b[frame - RATE] ?? 0)), warnings]).toEqual([0, []])
})

test('a peak between samples, which resampling brings out, is lowered', async () => {
  const album = albumOf({ a: { sound: master([sine(12_000, RATE, 2 * RATE, 1.3, Math.PI / 4)]) } })
  const { sounds, warnings } = await rendered(album, 'a.wav', { rate: 44_100, bits: 16 })
  expect(peakIn(joined(sounds))).toBeCloseTo(CEILING, 3)
  expect(warnings).toEqual([expect.stringMatching(/Once it is resampled, "A" would pass full scale between 0:00 and 0:01/)])
})

test.for(['a.wav', 'a.flac'])('a float master that passes full scale is lowered in %s', async (out) => {
  const album = albumOf({ a: { sound: master([sine(220, RATE, RATE, 2)], RATE, 'float32') } })
  const { sounds, warnings } = await rendered(album, out)
  const [sound, wanted] = [joined(sounds), sine(220, RATE, RATE, CEILING)]
  expect(peakOf(0, RATE, frame => sound[frame] - wanted[frame])).toBeLessThan(0.001)
  expect(warnings).toEqual([expect.stringMatching(/"A" would pass full scale at 0:00, .* by up to 6\.2 dB/)])
})

test('so is a lossy master that decodes to more than full scale', async () => {
  const album = albumOf({}, { orders: [{ title: 'All', cards: ['a'] }] }, { 'content/cards/a.json': { title: 'A' }, 'assets/audio/a.mp3': '' })
  const path = join(album, 'assets/audio/a.mp3')
  encode({ rate: RATE, channels: [Float32Array.from(noise(1, RATE, 1))] }, { codec: 'libmp3lame', container: 'mp3', quality: 2 }, path)
  const { sounds, warnings } = await rendered(album, 'a.wav')
  expect(peakIn(decode(path).channels[0])).toBeGreaterThan(1.1)
  expect(peakIn(joined(sounds))).toBeLessThan(1 - 2 ** -23)
  expect(warnings).toEqual([expect.stringContaining('the level is lowered')])
})

test('check says what becomes of an overload', async () => {
  const card = { sound: master([sine(220, RATE, 3 * RATE, 0.8)]), duration: 2 }
  const messagesOf = async cards => (await checkAlbum(albumOf(cards))).problems.map(({ message }) => message).join()
  expect(await messagesOf({ a: card, b: card })).toContain('(4.1 dB over full scale), so the level dips there.')
  expect(await messagesOf({ a: { sound: master([sine(220, RATE, RATE, 2)], RATE, 'float32') } }))
    .toContain('passes full scale at 440 peaks, first at 0.00 s, so the level dips there.')
})

test('a master that proves unusable only as it is read is named, and nothing is written', async () => {
  const broken = master([sine(220, RATE, 3 * RATE).fill(Number.NaN, -1)], RATE, 'float32')
  const album = albumOf({ a: { sound: master([sine(220, RATE, RATE)]) }, b: { sound: broken } })
  await expect(rendered(album, 'out/a.wav')).rejects.toThrow(/^assets\/audio\/b\.wav: error: .*not numbers/)
  expect(existsSync(join(album, 'out'))).toBe(false)
})

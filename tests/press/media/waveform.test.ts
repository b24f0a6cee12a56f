import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { PEAK_COUNT, unpackPeaks } from '../../../core/album/peaks.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { soundOf } from '../../../press/media/sound/sound.ts'
import { measureEnvelope, peaksOf } from '../../../press/media/sound/waveform.ts'
import { scratchAlbum, writeFiles } from '../../support/album.ts'
import { RATE, render } from '../../support/signals.ts'

const swelling = (seconds: number, gainAt: (time: number) => number): Float32Array =>
  render(seconds, (time: number) => gainAt(time) * Math.sin(2 * Math.PI * 3000 * time))

const barsOf = (samples: Float32Array, share = 1): number[] => unpackPeaks(peaksOf(measureEnvelope(soundOf({ rate: RATE, channels: [samples] })), share))

test('silence is flat on the floor, and a steady sound flat at the top', () => {
  expect(barsOf(swelling(2, () => 0))).toEqual(Array(PEAK_COUNT).fill(0))
  expect(Math.min(...barsOf(swelling(2, () => 0.01)))).toBeGreaterThan(0.9)
})

test.for([1.5, 6, 20])('a verse %f dB under its chorus is clearly lower, and clearly there', (decibels) => {
  const bars = barsOf(swelling(3, time => time < 1 ? 0 : time < 2 ? 10 ** (-decibels / 20) : 1))
  expect([bars[16], bars[48], bars[80]]).toEqual([0, expect.closeTo(0.4, 1), expect.closeTo(1, 1)])
})

test('the shortest card with the longest tail has every bar', () => {
  const bars = barsOf(swelling(8.5, time => time < 0.5 ? 0.1 : 1), 0.5 / 8.5)
  expect(bars).toHaveLength(PEAK_COUNT)
  expect(Math.min(...bars)).toBeGreaterThan(0.8)
})

test('a new duration redraws the waveform without pressing the sound again', async () => {
  const folder = scratchAlbum({ 'assets/audio/tide.wav': encodeWav([swelling(2, time => time < 1 ? 0.5 : 0)], RATE) })
  const press = async (): Promise<[number, string[]]> => [
    unpackPeaks((await pressAlbum(folder)).album.cards[0]!.peaks).filter(Boolean).length,
    readdirSync(join(folder, '.shuffledeck/cache')),
  ]
  const [heard, keys] = await press()
  expect(heard).toBe(PEAK_COUNT / 2)
  writeFiles(folder, { 'content/cards/tide.json': { title: 'Tide', duration: 1 } })
  expect(await press()).toEqual([PEAK_COUNT, keys])
})

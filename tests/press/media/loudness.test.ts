// The cases are those of EBU Tech 3341, shortened.
import { expect, test } from 'vitest'
import { Meter } from '../../../press/media/loudness.ts'

async function measure({ rate = 48_000, channels = 2, seconds = 2, detail = 'moments' }, sampleAt) {
  await using meter = new Meter({ rate, channels }, detail)
  const samples = new Float64Array(seconds * rate * channels).map((_, at) => sampleAt(Math.floor(at / channels) / rate))
  for (let at = 0; at < samples.length; at += 30_002) await meter.write(samples.subarray(at, at + 30_002))
  return { ...await meter.finish(), moments: meter.moments }
}

const tone = (decibels, time) => 10 ** (decibels / 20) * Math.sin(2 * Math.PI * 1000 * time)
const near = level => expect.closeTo(level, 1)

test.for([44_100, 48_000, 96_000])('the standard\'s tone is −23 LUFS at %i Hz, as a whole and at each moment', async (rate) => {
  expect(await measure({ rate }, time => tone(-23, time))).toEqual({ loudness: near(-23), moments: Array(17).fill(near(-23)) })
})

test('one channel is 3 dB quieter than two', async () => {
  expect(await measure({ channels: 1 }, time => tone(-23, time))).toMatchObject({ loudness: near(-26) })
})

test('a quiet passage is gated out, and silence has no level', async () => {
  const { loudness } = await measure({ seconds: 12 }, time => tone(time < 10 ? -23 : -45, time))
  expect(Math.abs(loudness + 23)).toBeLessThan(0.1)
  expect(await measure({ detail: 'truePeak' }, () => 0)).toEqual({ moments: [] })
})

test('each moment of silence after sound has a level, which is under the gate', async () => {
  const { moments } = await measure({}, time => time < 1.37 ? tone(-6, 0.3 * time) * Math.min(1, 200 * (1.37 - time)) : 0)
  expect(moments.at(-1)).toBeLessThanOrEqual(-70)
})

test('the true peak lies between the samples', async () => {
  const fadedIn = time => 0.5 * Math.min(1, 10 * time) * Math.sin(2 * Math.PI * 12_000 * time + Math.PI / 4)
  expect(await measure({ detail: 'truePeak' }, fadedIn)).toMatchObject({ truePeak: near(-6) })
})

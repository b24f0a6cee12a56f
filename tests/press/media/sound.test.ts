import { globSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { sum } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { PADDING_FRAMES } from '../../../core/album/pressed.ts'
import { mp3 } from '../../../core/buffer/mp3.ts'
import { measureDelay } from '../../../core/buffer/probe.ts'
import { FADE } from '../../../core/config.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { decode } from '../../support/decode.ts'
import { CACHE_FOLDER } from '../../../press/album/layout.ts'
import { encode } from '../../support/encode.ts'
import { findExtent } from '../../../press/media/sound/extent.ts'
import { openMaster } from '../../../press/media/sound/open.ts'
import { padded } from '../../../press/media/sound/padding.ts'
import { pressMaster, pressProbe } from '../../../press/media/sound/press.ts'
import { BLOCK_FRAMES } from '../../../press/media/sound/samples.ts'
import { readStretch, soundOf } from '../../../press/media/sound/sound.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { scratchAlbum, scratchFolder, toneWav } from '../../support/album.ts'
import { WORST_ERROR_DB } from '../../support/joins.ts'
import { decibels, peakOf, RATE, render, seededRandom, TONE_PEAK, toneAt } from '../../support/signals.ts'

describe('padding', () => {
  const padChannel = (channel, frames) => readStretch(padded(soundOf({ rate: RATE, channels: [channel] }), frames), 0, Infinity).channels[0]

  test('continues a tone both ways, leaves it untouched, and fades to nothing', () => {
    const tone = render(1, toneAt)
    const padded = padChannel(tone, PADDING_FRAMES)
    expect(padded.subarray(PADDING_FRAMES, -PADDING_FRAMES)).toEqual(tone)
    const errorAt = frame => padded[PADDING_FRAMES + frame] - toneAt(frame / RATE)
    expect(decibels(Math.max(peakOf(-FADE, 0, errorAt), peakOf(RATE, RATE + FADE, errorAt)))).toBeLessThan(-40)
    expect(Math.abs(padded[0]) + Math.abs(padded.at(-1))).toBeLessThan(1e-4)
  })

  const random = seededRandom(1)
  test.for(Object.entries({
    'silence': () => 0,
    'a constant': () => 0.5,
    'noise': () => random() / 2 ** 32 - 0.5,
    'a square wave': time => 0.5 * Math.sign(Math.sin(700 * time)),
    'a last-moment hit': time => time > 0.9999 ? 0.5 : 0,
  }))('stays bounded on %s', ([, sampleAt]) => {
    const padded = padChannel(render(1, sampleAt), PADDING_FRAMES)
    expect(peakOf(0, padded.length, frame => padded[frame])).toBeLessThanOrEqual(0.75)
  })
})

describe('a master', () => {
  test.for([
    ['WAV', 'pcm_s16le', 'wav', 44_100, 2], ['float WAV', 'pcm_f32le', 'wav', 192_000, 2], ['WAV', 'pcm_s16le', 'wav', 11_025, 1],
    ['AIFF', 'pcm_s24be', 'aiff', 88_200, 2], ['FLAC', 'flac', 'flac', 96_000, 1], ['ALAC', 'alac', 'ipod', 44_100, 2],
    ['MP3', 'libmp3lame', 'mp3', 44_100, 2], ['AAC', 'aac', 'ipod', 48_000, 2], ['Ogg Opus', 'libopus', 'ogg', 48_000, 2],
    ['Ogg Vorbis', 'libvorbis', 'ogg', 44_100, 2],
  ])('in %s (%s, %s) at %i Hz with %i channels keeps its exact length and its place', async ([, codec, container, rate, count]) => {
    const folder = scratchFolder()
    encode({ rate, channels: Array(count).fill(render(2, toneAt, rate)) }, { codec, container, bitsPerSecond: 256_000 }, join(folder, 'master'))
    const { files, index } = await pressMaster(folder, join(folder, 'master'))
    expect((await findExtent(folder, join(folder, 'master'))).length).toBe(2)

    // A lossy master's own edges are already smeared.
    const margin = /mp3|aac|opus|vorbis/.test(codec) ? 4096 : 0
    for (const [rendition, file] of Object.entries(files)) {
      const pressed = decode(join(folder, file))
      expect([pressed.rate, pressed.channels.length, pressed.channels[0].length]).toEqual([RATE, count, 2 * RATE + 2 * PADDING_FRAMES])
      const error = peakOf(margin, 2 * RATE - margin, frame => pressed.channels[0][PADDING_FRAMES + frame] - toneAt(frame / RATE))
      expect(decibels(error / TONE_PEAK)).toBeLessThan(rendition.endsWith('Low') ? -18 : WORST_ERROR_DB)
      expect([index[rendition].length, sum(index[rendition])]).toEqual([1 + Math.ceil(2.2 / 0.6), statSync(join(folder, file)).size])
    }
  })

  test.for([
    ['text', 'not sound', /damaged, or is not a sound file/],
    ['nothing', '', /is empty/],
    ['a header alone', toneWav(0), /no sound/],
    ['six channels', encodeWav(Array(6).fill(render(1, toneAt)), RATE), /6 channels/],
    ['eleven minutes', encodeWav([new Float32Array(660 * 8000)], 8000), /limit of 10 minutes/],
  ])('that holds %s is refused', async ([, content, message]) => {
    const path = join(scratchFolder(), 'master.wav')
    writeFileSync(path, content)
    await expect(openMaster(path)).rejects.toThrow(message)
  })
})

test('a master of 10:05 is refused before it is pressed', async () => {
  const album = scratchAlbum({ 'assets/audio/tide.wav': encodeWav([new Float32Array(605 * 100)], 100) })
  await expect(pressAlbum(album)).rejects.toThrow('10 minutes')
  expect(globSync('*/sound.low.*', { cwd: join(album, CACHE_FOLDER) })).toEqual([])
})

test('an overload between two blocks is limited in the MP3 files, and left to the player in Opus', async () => {
  const folder = scratchFolder()
  const samples = render(2, time => (Math.abs(time * RATE - BLOCK_FRAMES) < 2000 ? 1.6 : 0.5) * Math.sin(2000 * time))
  encode({ rate: RATE, channels: [samples] }, { codec: 'pcm_f32le', container: 'wav' }, join(folder, 'master'))
  const { files } = await pressMaster(folder, join(folder, 'master'))
  const peakIn = (file, until = 2 * RATE) => {
    const [pressed] = decode(join(folder, file)).channels
    return peakOf(PADDING_FRAMES, until, frame => pressed[frame])
  }
  expect(peakIn(files.opus)).toBeGreaterThan(1.5)
  expect(Math.max(peakIn(files.mp3), peakIn(files.mp3Low))).toBeLessThan(1.1)
  expect(peakIn(files.mp3, RATE)).toBeCloseTo(0.5, 1)
})

test('no MP3 frame borrows from those before it, and the low rate is as loud as the master', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'master.wav'), encodeWav([render(2, toneAt), render(2, toneAt)], RATE))
  const { files } = await pressMaster(folder, join(folder, 'master.wav'))
  for (const file of [files.mp3, files.mp3Low]) {
    const data = readFileSync(join(folder, file))
    const borrowed = []
    // The first nine bits after a frame's header say how far back its data begins.
    for (let at = mp3.headerLength(data); at < data.length; at += mp3.unitAt(data, at).bytes) borrowed.push(data.readUInt16BE(at + 4) >> 7)
    expect(new Set(borrowed)).toEqual(new Set([0]))
  }
  const levelOf = file => Math.sqrt(sum(decode(join(folder, file)).channels[0].slice(RATE / 2, 3 * RATE / 2).map(sample => sample ** 2)))
  expect(levelOf(files.mp3Low) / levelOf(files.mp3)).toBeCloseTo(1, 2)
})

test.for([0, 1105, -24])('the probe measures a delay of %i frames in each format', (delay) => {
  const folder = scratchFolder()
  for (const file of Object.values(pressProbe(folder))) {
    const [samples] = decode(join(folder, file)).channels
    expect(measureDelay(delay < 0 ? samples.subarray(-delay) : Float32Array.from([...new Float32Array(delay), ...samples]))).toBe(delay)
  }
})

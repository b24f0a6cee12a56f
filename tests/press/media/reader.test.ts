import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { CodecContext, FormatContext } from 'node-av/lib'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { encode } from '../../support/encode.ts'
import { openMaster, openSound } from '../../../press/media/sound/open.ts'
import { atPublishedRate, paddedAtPublishedRate } from '../../../press/media/sound/published.ts'
import { BLOCK_FRAMES } from '../../../press/media/sound/samples.ts'
import { readStretch, soundOf } from '../../../press/media/sound/sound.ts'
import { scratchFolder } from '../../support/album.ts'
import { bytes, ID3V1, id3, inUtf8, riffChunk, withChunks, words32 } from '../../support/masters.ts'
import { render, seededRandom, toneAt } from '../../support/signals.ts'
import { clockVideo } from '../../support/video.ts'

const RATE = 16_000
const FRAMES = 12 * RATE + 613
const random = seededRandom(26)
/** Bursts of noise make a lossy codec change the size of its blocks. */
const music = [0, 1].map(side => Float32Array.from({ length: FRAMES }, (_, frame) =>
  0.3 * Math.sin(frame / (7 + side)) + (frame % 5003 < 200 ? 0.6 : 0.01) * (random() / 2 ** 32 - 0.5)))

function saved(content) {
  const path = join(scratchFolder(), 'master')
  writeFileSync(path, content)
  return path
}

function encoded(codec, container, options) {
  const path = saved('')
  encode({ rate: RATE, channels: music }, { codec, container, options }, path)
  return readFileSync(path)
}

const rawOf = channels => Buffer.concat(channels.map(channel => Buffer.from(channel.slice().buffer)))

/** Gives the whole. */
function expectStretchesOfWhole(sound) {
  const next = seededRandom(1)
  const { frames } = sound
  const whole = readStretch(sound, 0, frames).channels
  const starts = [-5, 1, BLOCK_FRAMES, frames - 1, ...Array.from({ length: 5 }, () => next() % frames)]
  for (const from of starts) {
    const until = from + 6 + next() % (1.2 * BLOCK_FRAMES | 0)
    const wanted = whole.map(channel => channel.subarray(Math.max(from, 0), until))
    expect(rawOf(readStretch(sound, from, until).channels).equals(rawOf(wanted)), `${from} to ${until}`).toBe(true)
  }
  return whole
}

function asRf64(wave) {
  const data = wave.indexOf('data')
  const sizes = riffChunk('ds64', words32(wave.length + 28, 0, wave.length - data - 8, 0, FRAMES, 0, 0))
  return bytes('RF64', words32(-1), 'WAVE', sizes, wave.subarray(12, data + 4), words32(-1), wave.subarray(data + 8))
}

const tagged = file => bytes(id3({ TIT2: inUtf8('Tide') }), file, ID3V1)
const cutShort = file => file.subarray(0, Math.floor(0.8 * file.length))
const noted = file => bytes(id3({ COMM: `\0engiTunSMPB\0 0 400 ${(1024 - FRAMES % 1024).toString(16)} ${FRAMES.toString(16)}` }), file)
const FAST_AAC = { aac_coder: 'fast' }

describe.for([
  ['WAV', () => encoded('pcm_s24le', 'wav')],
  ['float WAV', () => encoded('pcm_f32le', 'wav')],
  ['WAV between tags', () => tagged(encoded('pcm_s16le', 'wav'))],
  ['WAV that is cut short', () => cutShort(encoded('pcm_s16le', 'wav')), { isCutShort: true }],
  ['RF64', () => asRf64(encoded('pcm_s24le', 'wav'))],
  ['Wave64', () => encoded('pcm_s24le', 'w64')],
  ['AIFF', () => encoded('pcm_s24be', 'aiff')],
  ['CAF', () => encoded('pcm_s16le', 'caf')],
  ['FLAC', () => encoded('flac', 'flac')],
  ['FLAC between tags', () => tagged(encoded('flac', 'flac'))],
  ['ALAC', () => encoded('alac', 'ipod')],
  ['MP3', () => encoded('libmp3lame', 'mp3')],
  ['MP3 that is cut short', () => cutShort(encoded('libmp3lame', 'mp3')), { isCutShort: true }],
  ['Vorbis', () => encoded('libvorbis', 'ogg')],
  ['Opus', () => encoded('libopus', 'ogg', { compression_level: '0' }), { rate: 48_000, seeks: false }],
  ['AAC', () => encoded('aac', 'ipod', FAST_AAC), { seeks: false }],
  ['raw AAC with a gapless note', () => noted(encoded('aac', 'adts', FAST_AAC)), { seeks: false }],
])('%s', ([, make, { rate = RATE, isCutShort = false, seeks = true } = {}]) => {
  test(`gives any stretch as a whole reading does${seeks ? ', and its end without decoding it all' : ''}`, async () => {
    const path = saved(make())
    const sound = await openSound(path)
    expect(sound).toMatchObject({ rate, channels: 2, isCutShort, ...isCutShort ? {} : { frames: FRAMES * rate / RATE } })
    const [left] = expectStretchesOfWhole(sound)
    const errors = left.subarray(0, 4000 * rate / RATE).map((sample, frame) => frame < 1000 * rate / RATE ? 0 : sample - 0.3 * Math.sin(frame * RATE / rate / 7))
    expect(Math.max(...errors)).toBeLessThan(0.05)
    if (!seeks) return

    const decoding = vi.spyOn(CodecContext.prototype, 'sendPacketSync')
    onTestFinished(() => decoding.mockRestore())
    readStretch(sound, 0, sound.frames)
    const packets = decoding.mock.calls.length
    decoding.mockClear()
    readStretch(sound, sound.frames - 10, sound.frames)
    expect(decoding.mock.calls.length).toBeLessThanOrEqual(packets / 2)
  })
})

test('a soundtrack with a dropout gives any stretch as a whole reading does', async () => {
  const video = await clockVideo({ seconds: 2, container: 'webm', frames: [0, 59], sound: [render(2, toneAt)], soundTime: time => time < 1 ? time : time + 0.5 })
  const sound = await openSound(saved(video), { isSoundtrack: true })
  expect(sound.frames / sound.rate).toBeCloseTo(2.5, 1)
  expectStretchesOfWhole(sound)
})

test.for([11_025, 44_100, 47_999, 48_000, 96_000])('sound at %i Hz can start anywhere at the published rate', (rate) => {
  const sound = soundOf({ rate, channels: [music[0].subarray(0, 2 * rate)] })
  expectStretchesOfWhole(paddedAtPublishedRate(sound))
  expect(expectStretchesOfWhole(atPublishedRate(sound))[0]).toHaveLength(96_000)
})

test('bytes keep all 32 bits, which a float could not', async () => {
  const samples = Buffer.from(Uint32Array.from({ length: 2 * FRAMES }, () => random()).buffer)
  const wave = encoded('pcm_s32le', 'wav')
  samples.copy(wave, wave.length - samples.length)
  for (const file of [wave, asRf64(wave)]) {
    const sound = await openSound(saved(file))
    expect(Buffer.concat([...sound.bytes(70_001)]).equals(samples.subarray(8 * 70_001))).toBe(true)
  }
})

test('a FLAC file that has lost frames in its middle is never taken for whole', async () => {
  const file = encoded('flac', 'flac')
  const [from, until] = [0.4, 0.5].map(share => file.indexOf(file.subarray(file.indexOf('\xFF\xF8', 8000, 'latin1')).subarray(0, 3), share * file.length | 0))
  const path = saved(bytes(file.subarray(0, from), file.subarray(until)))
  expect((await openSound(path)).isCutShort).toBe(true)
  const trusted = await openSound(path, { trustsHeader: true })
  expect(() => readStretch(trusted, 0, FRAMES)).toThrow('damaged')
})

test.for([false, true])('a FLAC file that is cut short is called so, with trustsHeader %s', async (trustsHeader) => {
  const opening = openSound(saved(cutShort(encoded('flac', 'flac'))), { trustsHeader })
  await expect(opening).rejects.toMatchObject({ fault: { code: 'cut-short' } })
})

test('an MP3 whose header counts too few frames is read to its end', async () => {
  const file = encoded('libmp3lame', 'mp3')
  const count = file.indexOf('Info') + 8
  file.writeUInt32BE(file.readUInt32BE(count) - 10, count)
  const sound = await openSound(saved(file))
  expect(sound.frames).toBe(FRAMES)
  expectStretchesOfWhole(sound)
})

test.for([['pcm_s24le', 'mov'], ['alac', 'ipod']])('%s whose start was trimmed by an edit list can start anywhere', async ([codec, container]) => {
  const file = encoded(codec, container)
  const edit = file.lastIndexOf('elst') + 12
  const ticksPerSecond = file.readUInt32BE(file.lastIndexOf('mvhd') + 16)
  file.writeUInt32BE(11 * ticksPerSecond, edit)
  file.writeUInt32BE(682, edit + 4)
  const sound = await openSound(saved(file))
  const [left] = expectStretchesOfWhole(sound)
  for (let from = 1; from < 5000; from += 333) expect(readStretch(sound, from, from + 1).channels[0][0]).toBe(left[from])
  expect(left[0]).toBeCloseTo(music[0][682], 4)
})

test('FLAC in Ogg can start anywhere, though its packets span pages', async () => {
  const path = saved('')
  encode({ rate: 96_000, channels: music }, { codec: 'flac', container: 'oga', options: { frame_size: '4608' } }, path)
  const sound = await openSound(path)
  const [left] = readStretch(sound, 0, FRAMES).channels
  for (let from = 1; from < FRAMES; from += 4608) expect(readStretch(sound, from, from + 1).channels[0][0]).toBe(left[from])
})

describe.for([['pcm_s16le', 'wav'], ['pcm_s16be', 'aiff']])('a file of %s', ([codec, container]) => {
  test('that shrinks in mid-read is an error', async () => {
    const path = saved(encoded(codec, container))
    const blocks = (await openSound(path)).blocks()
    blocks.next()
    truncateSync(path, FRAMES)
    expect(() => [...blocks]).toThrow(/damaged|changed/)
  })

  test('that is exported again is never read by its old header', async () => {
    const path = saved(encoded(codec, container))
    const sound = await openSound(path)
    const blocks = sound.blocks()
    blocks.next()
    writeFileSync(path, encoded(codec.replace('16', '24'), container))
    expect(() => blocks.next()).toThrow('changed while')
    expect(() => readStretch(sound, 0, 10)).toThrow('changed while')
  })
})

test('a reading that is left early closes its file and frees its decoder', async () => {
  const sound = atPublishedRate(await openSound(saved(encoded('flac', 'flac'))))
  const spies = [[FormatContext, 'openInputSync', 'closeInputSync'], [CodecContext, 'open2Sync', Symbol.dispose]]
    .map(([{ prototype }, ...names]) => names.map(name => vi.spyOn(prototype, name)))
  onTestFinished(() => spies.flat().forEach(spy => spy.mockRestore()))
  expect([...sound.blocks().take(1)]).toHaveLength(1)
  for (const [opening, closing] of spies) {
    expect(opening).toHaveBeenCalled()
    expect(closing).toHaveBeenCalledTimes(opening.mock.calls.length)
  }
})

test('Dolby Digital that is labelled as plain samples is not played as noise', async () => {
  const path = saved('')
  encode({ rate: 48_000, channels: [render(2, toneAt)] }, { codec: 'ac3', container: 'spdif' }, path)
  const format = riffChunk('fmt ', words32(1 + (2 << 16), 48_000, 192_000, 4 + (16 << 16)))
  const wave = withChunks(bytes('RIFF', words32(0), 'WAVE'), format, riffChunk('data', readFileSync(path)))
  expect(await openSound(saved(wave))).toMatchObject({ channels: 1, isLossy: true })
})

test('a sample that is no number is refused', async () => {
  const wave = encoded('pcm_f32le', 'wav')
  wave.writeFloatLE(Number.NaN, wave.length - 4)
  const sound = await openSound(saved(wave))
  expect(() => readStretch(sound, 0, FRAMES)).toThrow('not numbers')
})

test('an hour is too long for a card, but can be read', async () => {
  const path = saved(encodeWav([new Float32Array(3600 * 100).fill(0.5, -1)], 100))
  expect(readStretch(await openSound(path), 359_998, Infinity).channels[0][1]).toBeCloseTo(0.5)
  await expect(openMaster(path)).rejects.toMatchObject({ fault: { code: 'too-large' } })
})

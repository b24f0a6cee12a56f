// What a master says of its own timing. Each is a steady tone, so its sound tells nothing.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { draftAlbum } from '../../support/importing.ts'
import { tempoIn } from '../../../press/import/files/marks.ts'
import { scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { bytes, encoded, id3, inUtf8, riffChunk, withChunks, words32 } from '../../support/masters.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'

const big = (...values) => words32(...values).swap32()
const acid = (flags, beats, bpm, count = 4) => riffChunk('acid', words32(flags, 0, 0, beats, 4 + (count << 16)), new Uint8Array(Float32Array.of(bpm).buffer))
const loop = (from, until) => riffChunk('smpl', words32(0, 0, 0, 60, 0, 0, 0, 1, 0), words32(1, 0, from * RATE, until * RATE - 1, 0, 0))
const markers = (...list) => bytes(
  riffChunk('cue ', words32(list.length), ...list.map(([time], id) => bytes(words32(id, 0), 'data', words32(0, 0, time * RATE)))),
  riffChunk('LIST', 'adtl', ...list.flatMap(([, name, length], id) => [
    riffChunk('labl', words32(id), `${name}\0`),
    length ? riffChunk('ltxt', words32(id, length * RATE), 'rgn ', words32(0, 0)) : '',
  ])),
)

function aiffWith(seconds, ...extras) {
  const rate = [0x40, 0x0E, 0xBB, 0x80, 0, 0, 0, 0, 0, 0]
  const sound = Buffer.from(Int16Array.from(render(seconds, toneAt), sample => sample * 30_000).buffer).swap16()
  const chunks = [['COMM', bytes([0, 1], big(seconds * RATE), [0, 16], rate)], ...extras, ['SSND', bytes(big(0, 0), sound)]]
  const all = bytes('AIFF', ...chunks.map(([name, body]) => bytes(name, big(body.length), body)))
  return bytes('FORM', big(all.length), all)
}

function cafLoop(seconds, beats) {
  const strings = bytes(Buffer.alloc(16, 7), big(2), `beat count\0${beats}\0time signature\x003/4\0`)
  const format = bytes(Buffer.from(Float64Array.of(RATE).buffer).swap64(), 'lpcm', big(3, 4, 1, 1, 32))
  const chunks = [['desc', format], ['uuid', strings], ['data', bytes(big(0), Buffer.from(render(seconds, toneAt).buffer))]]
  return bytes('caff', [0, 1, 0, 0], ...chunks.map(([name, body]) => bytes(name, big(0, body.length), body)))
}

async function imported(files, settings) {
  const album = scratchFolder()
  const { cards, problems } = await draftAlbum(writeFiles(scratchFolder(), files), album, settings)
  const read = file => JSON.parse(readFileSync(join(album, file), 'utf8'))
  const timings = cards.map(({ file }) => read(file)).map(({ slug, pickup, duration }) => [slug, pickup ? [pickup, duration] : duration])
  return { album: read('content/album.json'), timings: Object.fromEntries(timings), problems }
}

it('follows loop points, markers and counts of beats', async () => {
  const { timings } = await imported({
    'acid.wav': withChunks(toneWav(8), acid(0, 12, 120)),
    'one shot.wav': withChunks(toneWav(4), acid(1, 3, 77)),
    'loop.wav': withChunks(toneWav(7), loop(0.75, 4.75)),
    'sustain.wav': withChunks(toneWav(16), loop(1, 1.25)),
    'named.wav': withChunks(toneWav(7.1), markers([0.5, 'Downbeat'], [2, 'Verse'], [5.5, 'End'])),
    'bare.wav': withChunks(toneWav(7.2), markers([1, 'Marker 1'], [5, ''])),
    'region.wav': withChunks(toneWav(7.3), markers([0.123, 'Song', 6])),
    'chorus.wav': withChunks(toneWav(8), markers([1, 'Vocal start'], [5, 'Solo end'])),
    'far.wav': withChunks(toneWav(12), markers([3, 'Marker 1'], [9, 'Marker 2'])),
    'stale.wav': withChunks(toneWav(6), acid(0, 8, 100)),
    'sampler.aif': aiffWith(7,
      ['MARK', bytes([0, 2, 0, 1], big(RATE), '\x01a', [0, 2], big(5 * RATE), '\x02bc\0')],
      ['INST', bytes(Buffer.alloc(8), [0, 1, 0, 1, 0, 2], Buffer.alloc(6))]),
    'game.mp3': bytes(id3({ TXXX: inUtf8('LOOPSTART\x0024000') }), id3({ TXXX: inUtf8('LOOPLENGTH\x00192000') }), encoded('libmp3lame', 'mp3', render(7, toneAt))),
  }, { bpm: 120 })
  expect(timings).toEqual({
    'acid': '3 bars', 'one-shot': '2 bars', 'loop': ['1.5 beats', '2 bars'], 'sustain': '8 bars', 'named': ['1 beat', '2 bars 2 beats'],
    'bare': ['2 beats', '2 bars'], 'region': [0.123, '3 bars'], 'chorus': '4 bars', 'far': '6 bars', 'stale': '3 bars',
    'sampler': ['2 beats', '2 bars'], 'game': ['1 beat', '2 bars'],
  })
})

it('follows a region and markers in an album with no tempo', async () => {
  const { timings } = await imported({
    'region.wav': withChunks(toneWav(5), markers([0, 'Region 1', 4])),
    'late.wav': withChunks(toneWav(7), markers([2.5, '', 4])),
    'verse.wav': withChunks(toneWav(4), markers([1, 'Verse 1', 2])),
    'bare.wav': withChunks(toneWav(6), markers([1, 'Marker 1'], [5, ''])),
  })
  expect(timings).toEqual({ region: 4, late: [2.5, 4], verse: 4, bare: [1, 4] })
})

it.each([
  ['an acid chunk', { 'tide.wav': withChunks(toneWav(4), acid(0, 6, 90, 3)) }, { bpm: 90, beatsPerBar: 3 }, '2 bars'],
  ['an Apple Loop', { 'tide.aif': aiffWith(6, ['basc', bytes(big(1, 8), [0, 48, 0, 3, 0, 4, 0, 4, 0, 1], Buffer.alloc(66))]) }, { bpm: 80 }, '2 bars'],
  ['an Apple Loop in CAF', { 'tide.caf': cafLoop(4, 6) }, { bpm: 90, beatsPerBar: 3 }, '2 bars'],
  ['a marker of Logic\'s', { 'tide.wav': withChunks(toneWav(4.8), markers([0, 'Tempo: 100.0'])) }, { bpm: 100 }, '2 bars'],
  ['its name', { 'tide_100BPM.wav': toneWav(4.8) }, { bpm: 100 }, '2 bars'],
])('takes the tempo from %s', async (_, files, tempo, duration) => {
  expect(await imported(files)).toMatchObject({ album: tempo, timings: { tide: duration }, problems: [] })
})

it('writes seconds for a piece at another tempo than the album\'s', async () => {
  const { timings } = await imported({ 'tide 100bpm.wav': toneWav(4.8), 'b 100bpm.wav': toneWav(2.4), 'c 90bpm.wav': toneWav(16 / 3) })
  expect(timings).toEqual({ tide: '2 bars', b: '1 bar', c: 5.333333 })
})

it.each([['Salt 97.5 bpm', 97.5], ['bpm_128 Salt', 128], ['Salt-97,5BPM', 97.5], ['Salt 128', undefined], ['Salt 1200bpm', undefined], ['Uptempo 99', undefined]])(
  'finds in "%s" the tempo %s', (name, bpm) => expect(tempoIn(name)).toBe(bpm))

it('reads a master of 10:05 only where a tail could make it fit', async () => {
  // Only a reading finds the sample that is no number.
  const spoilt = encoded('pcm_f32le', 'wav', new Float32Array(605 * 1000).fill(0.1).fill(Number.NaN, 300_000, 300_001), 1000)
  const importOf = files => draftAlbum(writeFiles(scratchFolder(), files), scratchFolder())
  expect((await importOf({ 'Long.wav': spoilt })).problems).toMatchObject([{ values: { cause: { code: 'length-misfit' } } }])
  const { problems } = await importOf({ 'Long.wav': spoilt, 'Short 120bpm.wav': toneWav(1) })
  expect(problems).toMatchObject([{ values: { cause: { code: 'damaged-file' } } }])
  const sound = encoded('pcm_s16le', 'wav', new Float32Array(605 * 1000).fill(0.1), 1000)
  const looped = withChunks(sound, riffChunk('smpl', words32(0, 0, 0, 60, 0, 0, 0, 1, 0), words32(1, 0, 0, 599_999, 0, 0)))
  expect((await importOf({ 'Long.wav': looped })).cards).toMatchObject([{ duration: 600, tail: 5 }])
})

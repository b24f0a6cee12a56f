import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { fragmentOf } from '../../core/order/link.ts'
import { encodeWav } from '../../demo/wav.ts'
import { readTags } from '../../press/import/files/tags.ts'
import { waveHeader } from '../../press/media/sound/wave-header.ts'
import { decode } from '../support/decode.ts'
import { encode } from '../support/encode.ts'
import { contentsOf, scratchFolder, writeFiles } from '../support/album.ts'
import { shuffledeck } from '../support/command.ts'
import { peakOf, render, seededRandom, toneAt } from '../support/signals.ts'

const RATE = 44_100

function noise(seed, frames, level = 0.4) {
  const random = seededRandom(seed)
  return [0, 1].map(() => Float32Array.from(range(frames), () => level * (random() / 2 ** 31 - 1)))
}

function albumOf(cards, files = {}) {
  return writeFiles(scratchFolder(), {
    'content/album.json': { title: 'Sea', artist: 'Zoë', orders: [{ title: 'Side A', cards: Object.keys(cards).reverse() }] },
    ...Object.fromEntries(Object.entries(cards).flatMap(([slug, { sound, rate = RATE, ...keys }]) => [
      [`content/cards/${slug}.json`, { title: slug.toUpperCase(), ...keys }],
      ...sound ? [[`assets/audio/${slug}.wav`, encodeWav(sound, rate)]] : [],
    ])),
    ...files,
  })
}

const run = (album, out, ...words) => shuffledeck('render', album, '--order', 'side-a', '--out', join(album, out), ...words)
const bytesOf = (...paths) => [0, 1].map(side => Buffer.concat(paths.map(path => new Uint8Array(decode(path).channels[side].slice().buffer))).toString('base64'))

describe('render', () => {
  test('gives the masters\' own samples as WAV, as FLAC and as tagged tracks', async () => {
    const album = albumOf({ a: { sound: noise(1, 30_001) }, b: {}, c: { sound: noise(3, 66_150), duration: 1.5 } })
    encode({ rate: RATE, channels: noise(2, 40_003) }, { codec: 'flac', container: 'flac' }, join(album, 'assets/audio/b.flac'))
    const masters = bytesOf(...['c.wav', 'b.flac', 'a.wav'].map(name => join(album, 'assets/audio', name)))
    for (const name of ['side.wav', 'side.flac']) {
      expect(await run(album, name)).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/3\/3[^]*44.1 kHz in 24-bit stereo/) })
      expect(bytesOf(join(album, name))).toEqual(masters)
    }
    expect(readFileSync(join(album, 'side.cue'), 'utf8').match(/FILE.*|INDEX.*|TITLE.*/g))
      .toEqual(['TITLE "Side A"', 'FILE "side.flac" WAVE', 'TITLE "C"', 'INDEX 01 00:00:00', 'TITLE "B"', 'INDEX 01 00:01:37', 'TITLE "A"', 'INDEX 01 00:02:30'])

    await run(album, 'tracks', '--split')
    const tracks = ['01 C.flac', '02 B.flac', '03 A.flac'].map(name => join(album, 'tracks', name))
    expect(bytesOf(...tracks)).toEqual(masters)
    expect(readTags(tracks[1])).toMatchObject({ title: 'B', album: 'Sea', artist: 'Zoë', track: 2 })
  })

  test('lays pickups and tails over their neighbours, by a link, and says where it lowered the level', async () => {
    const album = albumOf({ a: { sound: noise(1, 2 * RATE), duration: 1.5, pickup: 0.25 }, b: { sound: noise(2, 1.5 * RATE, 0.9), pickup: 0.5 } })
    const { stderr } = await run(album, 'mix.wav', '--order', `https://band.example/${fragmentOf([{ slug: 'a' }, { slug: 'b' }])}`)
    expect(stderr).toMatch(/warning: "A" and "B" overlap, and would pass full scale at 0:01, so the level is lowered there by up to 2\.\d dB/)
    const [mixed, a, b] = ['mix.wav', 'assets/audio/a.wav', 'assets/audio/b.wav'].map(file => decode(join(album, file)).channels[0])
    const errorAt = frame => mixed[frame] - (a[frame] ?? 0) - (b[frame - 1.25 * RATE] ?? 0)
    expect([mixed.length, peakOf(0, 1.24 * RATE, errorAt), peakOf(2.25 * RATE, mixed.length, errorAt)]).toEqual([2.75 * RATE, 0, 0])
    expect(peakOf(0, mixed.length, frame => mixed[frame])).toBeLessThan(1 - 2 ** -23)
  })

  test('joins masters of two rates with no seam, and says which it resampled', async () => {
    const album = albumOf({ a: { sound: [render(1, toneAt, 48_000)], rate: 48_000 }, b: { sound: [render(1, toneAt, RATE)] } })
    expect((await run(album, 'mix.wav')).stderr).toMatch(/^assets\/audio\/b\.wav: warning: .*44100 to 48000/)
    const [mixed] = decode(join(album, 'mix.wav')).channels
    expect(mixed).toHaveLength(96_000)
    expect(peakOf(0, 96_000, frame => mixed[frame] - toneAt(frame / 48_000))).toBeLessThan(1e-3)
  })

  test('takes a distributor\'s flags, and a wrong call leaves the tracks as they were', async () => {
    const album = albumOf({ a: { sound: [render(1.5, toneAt, 48_000)], rate: 48_000, duration: 1 } })
    const flags = '--split --standalone --format wav --rate 44100 --bits 16 --stereo --no-tags'.split(' ')
    expect(await run(album, 'tracks', ...flags)).toMatchObject({ status: 0, stderr: '' })
    const track = readFileSync(join(album, 'tracks/01 A.wav'))
    const header = waveHeader({ rate: RATE, channels: 2, encoding: 'int16' }, 1.5 * RATE, 0)
    expect([track.subarray(0, 44), track.length]).toEqual([header, 44 + 4 * 1.5 * RATE])
    const before = contentsOf(album)
    expect(await run(album, 'tracks', ...flags, '--bits', '12'))
      .toMatchObject({ status: 2, stderr: '--bits must be 16, 24 or 32, not "12".\n' })
    expect(contentsOf(album)).toEqual(before)
  })

  test('replaces its own files, and never another\'s', async () => {
    const album = albumOf({ a: { sound: noise(1, RATE) }, b: { sound: noise(2, RATE) } }, { 'mine.cue': 'mine', 'tracks/notes.txt': 'mine' })
    await run(album, 'tracks', '--split')
    expect((await run(album, 'tracks', '--split', '--order', fragmentOf([{ slug: 'a' }]))).status).toBe(0)
    expect(readdirSync(join(album, 'tracks'))).toEqual(['01 A.flac', '02 B.flac', 'notes.txt', 'tracks.csv'])
    await run(album, 'edited.wav')
    appendFileSync(join(album, 'edited.wav'), 'more')
    const before = contentsOf(album)
    for (const out of ['assets/audio/a.wav', 'mine.wav', 'edited.wav']) {
      expect(await run(album, out)).toMatchObject({ status: 2, stderr: expect.stringContaining('is there already') })
    }
    expect(contentsOf(album)).toEqual(before)
  })

  test.for([
    [['--order', 'side-b'], 2, /no order "side-b"\. Did you mean "side-a"/], [['--order', '#order=1abc'], 2, /link is damaged/],
    [['--out', 'side.mp3'], 2, /must end in \.wav or \.flac/], [[], 1, /^assets\/audio\/a\.wav: error: /],
  ])('with %j fails clearly, and leaves nothing', async ([words, status, message]) => {
    const album = albumOf({ a: {} }, { 'assets/audio/a.wav': 'RIFF' })
    expect(await run(album, 'out/side.wav', ...words)).toMatchObject({ status, stderr: expect.stringMatching(message) })
    expect(existsSync(join(album, 'out'))).toBe(false)
  })

  test('writes RF64 past 4 GB', () => {
    const header = waveHeader({ rate: RATE, channels: 2, encoding: 'int24' }, 10 ** 9, 0)
    expect([header.toString('latin1', 0, 4), header.readBigUInt64LE(20), header.readBigUInt64LE(28)]).toEqual(['RF64', BigInt(6e9 + header.length - 8), 6_000_000_000n])
  })
})

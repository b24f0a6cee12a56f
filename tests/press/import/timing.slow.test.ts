// Timing by ear, on real recordings. `npm run timing` is the whole trial.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { range } from 'lodash-es'
import { expect, it } from 'vitest'
import { tally, tryAlbum } from '../../../bench/timing/trial.ts'
import { encodeWav } from '../../../demo/wav.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { draftAlbum } from '../../support/importing.ts'
import { decode } from '../../support/decode.ts'
import { scratchFolder, writeFiles } from '../../support/album.ts'
import { bounce, BPM } from '../../support/bounces.ts'
import { shuffledeck } from '../../support/command.ts'

const cardIn = (album, slug) => JSON.parse(readFileSync(join(album, `content/cards/${slug}.json`), 'utf8'))

const PIECES = {
  'dry.wav': bounce('dry', { tail: 0, gain: 0.5 }),
  'lead.wav': bounce('lead', { pickup: 1.5, gain: 0.5 }),
  'crash.wav': bounce('crash 2', { bars: 8, ending: 'crash', tail: 3, gain: 0.5 }),
  'ring.wav': bounce('ring', { tail: 5, gain: 0.5 }),
}
const TIMINGS = { dry: { duration: '4 bars' }, lead: { pickup: '1.5 beats', duration: '4 bars' }, crash: { duration: '8 bars' }, ring: { duration: '4 bars' } }

it('hears most pieces rightly, and is seldom wrong without a warning', () => {
  const { pieces, right, warned, wrongUnwarned } = tally(range(15).flatMap(number => tryAlbum('reporting', number)))
  expect(pieces).toBeGreaterThan(120)
  expect(right).toBeGreaterThan(80)
  expect(warned).toBeLessThan(40)
  expect(wrongUnwarned).toBeLessThanOrEqual(3)
})

it('without a tempo plays masters whole, and gives a command that then times them', async () => {
  const folder = writeFiles(scratchFolder(), PIECES)
  const album = scratchFolder()
  const { stdout } = await shuffledeck('import', folder, album)
  expect(cardIn(album, 'ring').duration).toBeCloseTo(16 * 60 / BPM + 5, 4)
  const command = /run: shuffledeck (.*)/.exec(stdout)[1].split(' ')
  expect(command).toEqual(['import', folder, album, '--bpm', String(BPM)])
  await shuffledeck(...command)
  for (const [slug, timing] of Object.entries(TIMINGS)) expect(cardIn(album, slug)).toEqual({ title: expect.any(String), slug, ...timing })
})

it('warns of a wrong tempo, of a master trimmed by eye and of a tail over the limit', async () => {
  const folder = writeFiles(scratchFolder(), { 'long.wav': bounce('ring', { tail: 11 }), 'fast 110bpm.wav': PIECES['dry.wav'] })
  const { channels: [samples], rate } = decode(join(folder, 'fast 110bpm.wav'))
  writeFiles(folder, { 'late.wav': encodeWav([Float32Array.from([...new Float32Array(Math.round(0.075 * rate)), ...samples])], rate) })
  const album = writeFiles(scratchFolder(), { 'content/album.json': { title: 'A', bpm: BPM } })
  const { problems } = await draftAlbum(folder, album)
  expect(problems.map(({ message }) => message)).toEqual([
    /^"Fast" seems to be at another tempo, near 9(7|6\.\d) bpm/,
    /^"Late" does not start on the grid/,
    /^"Long" has a tail of 11 s.* taken as 6 bars. The next best is 4 bars/,
  ].map(pattern => expect.stringMatching(pattern)))
  expect(cardIn(album, 'late')).toMatchObject({ pickup: expect.closeTo(0.075, 1), duration: '4 bars' })
})

it('check names the value that cures a join, and does not blame the master', async () => {
  const albumWith = timings => writeFiles(scratchFolder(), {
    'content/album.json': { title: 'A', bpm: BPM },
    ...Object.fromEntries(Object.entries(timings).flatMap(([slug, timing]) =>
      [[`content/cards/${slug}.json`, { title: slug, ...timing }], [`assets/audio/${slug}.wav`, PIECES[`${slug}.wav`]]])),
  })
  const said = async timings => (await checkAlbum(albumWith(timings))).problems.map(({ file, message }) => `${file}: ${message}`)
  const usual = await said(TIMINGS)
  const wrong = await said({ ...TIMINGS, lead: { duration: '4 bars' }, crash: {}, ring: { duration: '6 bars' } })
  expect(wrong.filter(line => !usual.includes(line))).toEqual([
    /^content\/cards\/crash.json: .*Set "duration": "8 bars"\.$/,
    /^content\/cards\/lead.json: .*Set "pickup": "1.5 beats"\.$/,
    /^content\/cards\/ring.json: .*Set "duration": "4 bars"\.$/,
  ].map(pattern => expect.stringMatching(pattern)))
})

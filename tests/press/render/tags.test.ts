import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { mapKeys } from 'lodash-es'
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { withInput } from '../../../press/media/av/input.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { readTaggedPicture } from '../../../press/import/files/tags.ts'
import { Report } from '../../../press/system/problems.ts'
import { readAlbum } from '../../../press/album/read/source.ts'
import { trackSheet } from '../../../press/render/track-sheet.ts'
import { plainImage } from '../../support/album.ts'
import { albumOf, master, noise, rendered, sine } from '../../support/rendering.ts'

const sound = master([noise(1, 24_001)])
const RELEASE = {
  artist: 'The Tides',
  year: 2027,
  copyright: '℗ 2027 The Tides',
  upc: '0 36000 29145 2',
  credits: ['Mastering: The Tides', 'Music: The Tides'],
  back: 'assets/back.png',
}
const CREDITS = 'Drums: The Swell; Mastering: The Tides; Music: The Tides'

const release = async () => albumOf({
  a: { sound, title: 'Прилив 🌊', isrc: 'gb-aaa-27-00001', credits: ['Drums: The Swell', 'Mastering: The Tides'] },
  b: { sound },
}, RELEASE, { 'assets/back.png': await plainImage(1500, 2400, '#00f') })

const tagsByFfmpeg = path =>
  withInput(path, '', input => mapKeys(input.metadata?.getAll(), (_, key) => key.toLowerCase()))
const tagsByMediabunny = file => new Input({ source: new BufferSource(file), formats: ALL_FORMATS }).getMetadataTags()

async function coverOf(path) {
  const bytes = readTaggedPicture(path)
  if (!bytes) return undefined
  const { format, width, height } = await sharp(bytes).metadata()
  const { channels } = await sharp(bytes).stats()
  return [format, width, height, channels.map(({ mean }) => Math.round(mean / 255)).join('')]
}

describe.for(['flac', 'wav'])('a %s track', (format) => {
  test('has the cover, the codes and the credits, for two readers', async () => {
    const { paths, files, warnings } = await rendered(await release(), 'tracks', { split: true, format })
    const names = { title: 'Прилив 🌊', album: 'Sea', artist: 'The Tides', comment: CREDITS }
    expect(warnings).toEqual([])
    expect(tagsByFfmpeg(paths[0]))
      .toMatchObject({ ...names, isrc: 'GBAAA2700001', date: '2027', copyright: RELEASE.copyright })
    expect(tagsByFfmpeg(paths[1])).not.toHaveProperty('isrc')
    expect(await coverOf(paths[1])).toEqual(['jpeg', 1400, 1400, '001'])

    const tags = await tagsByMediabunny(files[0])
    expect(tags).toMatchObject({ trackNumber: 1, tracksTotal: 2, albumArtist: 'The Tides' })
    expect(tags.images).toMatchObject([{ kind: 'coverFront', mimeType: 'image/jpeg' }])
    expect(tags.raw).toMatchObject(format === 'wav'
      ? { TIT2: names.title, TSRC: 'GBAAA2700001', TYER: '2027', TCOP: RELEASE.copyright, TCOM: 'The Tides' }
      : { TITLE: names.title, ISRC: 'GBAAA2700001', BARCODE: '036000291452', COMPOSER: 'The Tides' })
  })

  test('with --no-tags has the same samples and nothing else, and is still in the sheet', async () => {
    const album = await release()
    const tagged = await rendered(album, 'tagged', { split: true, format })
    const bare = await rendered(album, 'bare', { split: true, format, tags: false })
    expect([tagsByFfmpeg(bare.paths[0]), await tagsByMediabunny(bare.files[0])]).toEqual([{}, {}])
    expect([bare.sounds, bare.sheet]).toEqual([tagged.sounds, tagged.sheet])
  })
})

describe('the cover', () => {
  test('of an album with no back is the card\'s face, cropped round its focus', async () => {
    const left = { input: await plainImage(200, 200, '#0f0'), left: 0, top: 0 }
    const face = await sharp(await plainImage(600, 200, '#f00')).composite([left]).png().toBuffer()
    const front = 'assets/face.png'
    const cards = { a: { sound, front, focus: [0, 50] }, b: { sound, front }, c: { sound, front, fit: 'whole' } }
    const album = albumOf({ ...cards, d: { sound } }, { theme: { stock: '#00f', ink: '#fff' } }, { [front]: face })
    const { paths } = await rendered(album, 'tracks', { split: true })
    expect(await Promise.all(paths.map(coverOf)))
      .toEqual([['jpeg', 200, 200, '010'], ['jpeg', 200, 200, '100'], ['jpeg', 600, 600, '001'], undefined])
  })

  test('is left out with one warning if the picture is damaged', async () => {
    const album = albumOf({ a: { sound }, b: { sound } }, RELEASE, { 'assets/back.png': 'no picture' })
    const { paths, warnings } = await rendered(album, 'tracks', { split: true })
    expect(warnings).toEqual([expect.stringMatching(/^assets\/back\.png: warning: The image is damaged.*as a cover/)])
    expect(await Promise.all(paths.map(coverOf))).toEqual([undefined, undefined])
  })
})

test('the cue sheet has the barcode in 13 digits, the ISRCs, and times at the written rate', async () => {
  const album = await release()
  const { paths } = await rendered(album, 'all.wav', { rate: 96_000, tags: false })
  expect(readFileSync(join(album, 'all.cue'), 'utf8').match(/(?:CATALOG|TRACK|ISRC|INDEX).*/g)).toEqual([
    'CATALOG 0036000291452',
    'TRACK 01 AUDIO', 'ISRC GBAAA2700001', 'INDEX 01 00:00:00',
    'TRACK 02 AUDIO', 'INDEX 01 00:00:37',
  ])
  expect(tagsByFfmpeg(paths[0])).toEqual({})
})

describe('tracks.csv', () => {
  test('has the lengths, loudness and true peak of what was written', async () => {
    const tone = sine(997, 48_000, 96_000, 10 ** (-23 / 20))
    // Its samples lie 3 dB under its peaks.
    const between = sine(12_000, 48_000, 48_000, 0.5, Math.PI / 4).map((sample, at) => sample * Math.min(1, at / 500))
    const lastClick = new Float64Array(25_000).fill(0.5, -1)
    const album = albumOf({
      a: { sound: master([tone]), isrc: 'GBAAA2700001' },
      b: { sound: master([between]) },
      c: { sound: master([new Float64Array(24_000)]) },
      d: { sound: master([lastClick]) },
    })
    const { sheet } = await rendered(album, 'tracks', { split: true, stereo: true, bits: 16 })
    expect(sheet.split('\r\n').map(line => line.split(',').slice(0, 8).join())).toEqual([
      '\uFEFFTrack,Title,ISRC,Length,Seconds,Loudness (LUFS),True peak (dBTP),File',
      '1,"A","GBAAA2700001",0:00:02,2.000,-23.0,-23.0,"01 A.flac"',
      '2,"B",,0:00:01,1.000,-2.7,-6.0,"02 B.flac"',
      '3,"C",,0:00:01,0.500,,,"03 C.flac"',
      '4,"D",,0:00:01,0.521,,-6.0,"04 D.flac"',
      '',
    ])
  })

  test.for([
    ['=1+1', `"'=1+1"`], ['+1', `"'+1"`], ['-ish', `"'-ish"`], ['@home', `"'@home"`], ['007', `"'007"`],
    ['3/4', `"'3/4"`], ['1979', '"1979"'], ['7 Seas', '"7 Seas"'], ['Salt, 12" mix', '"Salt, 12"" mix"'],
  ])('keeps the title %s as text', ([title, cell]) => {
    const tags = { title, album: 'Sea', track: [1, 1], upc: '036000291452', credits: [] }
    const [, line] = trackSheet([{ file: 'a', tags, length: 3787, loudness: -9, truePeak: -0.01 }]).split('\r\n')
    expect(line).toBe(`1,${cell},,1:03:07,3787.000,-9.0,0.0,"a",,"Sea",,"'036000291452",,`)
  })
})

describe('codes and credits', () => {
  test('are read in their usual spellings', async () => {
    const card = { sound, isrc: 'ISRC gb–aaa 27 00001', credits: ['Drums: The Swell', 'The Tides'] }
    const report = new Report()
    const { values, cards } = await readAlbum(albumOf({ a: card }, { year: '2027', upc: 4006381333931 }), report)
    expect([values, cards[0].values, report.problems]).toMatchObject([
      { year: 2027, upc: '4006381333931' },
      { isrc: 'GBAAA2700001', credits: [{ role: 'Drums', name: 'The Swell' }, { name: 'The Tides' }] },
      [],
    ])
  })

  test.for([
    ['upc', '12345', /12 or 13 digits/], ['upc', '036000291453', /check digit/], ['year', 27, /must be a year/],
    ['credits', [{ role: 'Drums' }], /There is no "credits.*name"/],
  ])('with %s as %j are a warning, and are left out', async ([key, value, message]) => {
    const report = new Report()
    const { values } = await readAlbum(albumOf({ a: { sound } }, { [key]: value }), report)
    expect(values).not.toHaveProperty(key)
    expect(report.problems).toMatchObject([{ level: 'warning', message: expect.stringMatching(message) }])
  })

  test('that are malformed or repeated are told by check and by render', async () => {
    const album = albumOf({
      a: { sound, isrc: 'GB-AAA-27-00001' }, b: { sound, isrc: 'gbaaa2700001' }, c: { sound, isrc: 'GB-AAA-27-1' },
    })
    const repeated = 'The ISRC GBAAA2700001 is also that of content/cards/a.json.'
    const malformed = '"isrc" must be a code of 12 letters and digits'
    const { problems } = await checkAlbum(album)
    expect(problems.filter(({ message }) => /isrc/i.test(message))).toMatchObject([
      { level: 'warning', file: 'content/cards/b.json', line: 3, message: expect.stringContaining(repeated) },
      { level: 'warning', file: 'content/cards/c.json', line: 3, message: expect.stringContaining(malformed) },
    ])
    const { warnings, paths } = await rendered(album, 'tracks', { split: true })
    expect(warnings).toEqual([expect.stringContaining(malformed), expect.stringContaining(repeated)])
    expect(tagsByFfmpeg(paths[2])).not.toHaveProperty('isrc')
  })
})

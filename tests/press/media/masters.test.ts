import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { draftAlbum } from '../../support/importing.ts'
import { readTagText } from '../../../press/import/files/tag-text.ts'
import { isPlaceholder } from '../../../press/import/names/titles.ts'
import { Pool } from '../../../press/system/pool.ts'
import { Report } from '../../../press/system/problems.ts'
import { decode } from '../../support/decode.ts'
import { mpegFrame } from '../../../press/media/sound/file/frames.ts'
import { plainImage, scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { apeTag, bytes, encoded, id3, ID3V1, inUtf8, LYRICS3 } from '../../support/masters.ts'
import { peakOf, RATE, render, toneAt } from '../../support/signals.ts'

function decodeBytes(content) {
  const path = join(scratchFolder(), 'master')
  writeFileSync(path, content)
  return decode(path)
}

function expectTone({ channels: [samples], isCutShort }, frames, name) {
  expect([samples.length, isCutShort], name).toEqual([frames, false])
  expect(peakOf(4096, frames - 4096, frame => samples[frame] - toneAt(frame / RATE)), name).toBeLessThan(0.05)
}

const FORMATS = [
  ['pcm_s16le', 'wav'], ['pcm_s16le', 'w64'], ['pcm_s16be', 'aiff'], ['pcm_s16le', 'caf'], ['flac', 'flac'], ['alac', 'ipod'],
  ['libmp3lame', 'mp3'], ['aac', 'ipod'], ['libvorbis', 'ogg'], ['libopus', 'ogg'], ['libopus', 'matroska'],
]
/** Neither a whole number of milliseconds, nor of any codec's frames */
const FRAMES = 48_613
const tone = render(2, toneAt).subarray(0, FRAMES)

describe.for(FORMATS)('%s in %s', ([codec, container]) => {
  test('is exact to the frame, whatever lies before and after it', () => {
    const file = encoded(codec, container, tone)
    const tag = id3({ TIT2: inUtf8('Tide') })
    const zeros = new Uint8Array(70_000)
    for (const [name, parts] of Object.entries({
      'nothing': [file],
      'a tag in front': [tag, file],
      'two tags and padding in front': [tag, tag, zeros, file],
      'an APE tag in front': [apeTag('Title', 'Tide'), file],
      'Lyrics3 and ID3v1': [file, LYRICS3, ID3V1],
      'APE and ID3v1': [file, apeTag('Title', 'Tide'), ID3V1],
      'ID3v2 at the end': [file, id3({ TIT2: inUtf8('Tide') }, { hasFooter: true })],
      'padding': [file, zeros],
      'text': [file, 'Ripped by nobody. '.repeat(200)],
    })) expectTone(decodeBytes(bytes(...parts)), FRAMES, name)
  })

  test('is known when it is cut short, also with a tag after the cut', () => {
    const file = encoded(codec, container, render(3, toneAt))
    for (const after of ['', LYRICS3 + ID3V1]) {
      const isRefused = () => {
        try {
          return decodeBytes(bytes(file.subarray(0, Math.floor(file.length * 0.6)), after)).isCutShort
        }
        catch (error) {
          return /damaged/.test(error.message)
        }
      }
      expect(isRefused()).toBe(true)
    }
  })
})

test('Vorbis on one Ogg page keeps its last frames', () => {
  expect(decodeBytes(encoded('libvorbis', 'ogg', tone.subarray(0, 7000))).channels[0]).toHaveLength(7000)
})

describe('an iTunSMPB comment', () => {
  const note = (delay, padding, length) => id3({ COMM: `\0engiTunSMPB\0 ${[0, delay, padding, length].map(count => count.toString(16).padStart(8, '0')).join(' ')}` })
  const withoutHeader = (file = encoded('libmp3lame', 'mp3', tone), start = file.indexOf(0xFF)) => file.subarray(start + mpegFrame(file, start))

  test.for([['an MP3 with no Xing header', withoutHeader, 576], ['raw AAC', () => encoded('aac', 'adts', tone), 1024]])('gives the length of %s', ([, make, delay]) => {
    const decoded = decodeBytes(make()).channels[0].length
    expect(decoded).toBeGreaterThan(FRAMES + delay)
    expectTone(decodeBytes(bytes(note(delay, decoded - delay - FRAMES, FRAMES), make())), FRAMES)
  })

  test('is ignored where it is stale', () => {
    for (const file of [encoded('libmp3lame', 'mp3', tone), encoded('flac', 'flac', tone)]) expectTone(decodeBytes(bytes(note(576, 900, 20_000), file)), FRAMES)
  })
})

describe('a tag', () => {
  test.for([
    ['CafÃ© Noir', 'cafe.mp3', 'Café Noir'], ['Donâ€™t Go', 'a.mp3', 'Don’t Go'], ['ÐŸÑ€Ð¸Ð»Ð¸Ð²', 'a.mp3', 'Прилив'],
    ['Ïðèëèâ', '01 Прилив.mp3', 'Прилив'], ['£ód\x9F', 'Łódź.mp3', 'Łódź'], ['\x8AC', '海.mp3', '海'], ['ùìåí', 'שלום.mp3', 'שלום'],
    ...['Café', 'À côté', 'Ágætis byrjun', '¿Qué?', 'Hyvää yötä', 'Ça va', 'Größe', 'CAFÉ…', '½ Moon', 'Прилив', 'Ö'].map(text => [text, 'a.mp3', text]),
  ])('of %s, in %s, is read as %s', ([raw, name, text]) => expect(readTagText(raw, { name })).toMatchObject({ text, isSure: true }))

  test.for(['Ïðèëèâ', 'Íà ìîðå', 'ÈÜëáóóá', 'º£ÀË', 'Caf\uFFFD'])('of %s cannot be told', raw => expect(readTagText(raw, { name: 'a.mp3' }).isSure).toBe(false))

  test.for(['Maïarsko', 'Kýbrýs', 'Øecko', 'Bu³garia'])('of %s, which has Western letters, is in doubt', raw => expect(readTagText(raw, { name: 'a.mp3' }).isSure).toBe(false))

  test('is weighed against a name that has no accents', () => {
    const isSure = (raw, name) => readTagText(raw, { name }).isSure
    expect([isSure('Déjà Vu', '01 Deja Vu.mp3'), isSure('Juleøen', 'Juleoen.mp3'), isSure('Ýtalya', 'Italya.mp3'), isSure('Èad', 'Cad.mp3')]).toEqual([true, true, false, false])
  })

  test('is doubted less where it is stored as Unicode', async () => {
    const titles = { 'a.mp3': '\0Kýbrýs', 'b.mp3': inUtf8('Juleøen'), 'c.mp3': inUtf8('Ïðèëèâ'), 'd.mp3': '\0Größe' }
    const files = Object.entries(titles).map(([name, TIT2], index) => [name, bytes(id3({ TIT2 }), encoded('libmp3lame', 'mp3', render(1 + index / 2, toneAt)))])
    const { cards, problems } = await draftAlbum(writeFiles(scratchFolder(), Object.fromEntries(files)), scratchFolder())
    expect(cards.map(({ title }) => title)).toEqual(['A', 'Juleøen', 'C', 'Größe'])
    expect(problems.map(({ file, code }) => `${file} ${code}`).sort()).toEqual(['a.mp3 unknown-encoding', 'c.mp3 unknown-encoding'])
  })

  test('that is a placeholder is known from a title', () => {
    const placeholders = ['???', '???? ??', '-', 'Unknown', '<unknown>', 'Unknown Title', 'Untitled 3', 'Track 01', 'Piste 2', 'No Title', 'N/A', 'New Recording 4', 'Audio Track']
    expect(placeholders.filter(text => !isPlaceholder(text))).toEqual([])
    expect(['Why?', 'What??', '1979', 'Unknown Pleasures', 'No', 'New Song', 'Tracks', '!!!'].filter(isPlaceholder)).toEqual([])
  })
})

test('import knows masters by their content, and names each that it does not use', async () => {
  let count = 0
  // Each is another piece, or they would count as copies.
  const piece = () => render(1, toneAt).map(sample => sample * (1 - ++count / 1e7))
  const mp3 = title => bytes(id3({ TIT2: `\0${title}` }), encoded('libmp3lame', 'mp3', piece()))
  const wav = () => encoded('pcm_s16le', 'wav', piece())
  const folder = writeFiles(scratchFolder(), {
    'Field Take.bwf': wav(),
    'Mr. Blue': wav(),
    'Wide Wave.w64': encoded('pcm_s16le', 'w64', piece()),
    'Voice Memo.mp4': encoded('alac', 'mp4', piece()),
    'a.wav': bytes(id3({ TIT2: inUtf8('Tag In Front') }), wav()),
    '99 Red Kites.flac': encoded('flac', 'flac', piece()),
    '99 Red Kites.png': await plainImage(5, 8),
    'Low Tide.mp3': mp3('???'),
    'Прилив.mp3': mp3('Ïðèëèâ'),
    'More.mp3': mp3('Ìîðå'),
    'track.mp3': mp3('Âîëíà'),
    'Half.wav': wav().subarray(0, 60_000),
    'Old.wav.bak': wav(),
    'Ape.dat': 'MAC \x96\x0F',
    'notes.txt': 'la la',
  })
  const album = scratchFolder()
  const { cards, problems } = await draftAlbum(folder, album)
  expect(cards.map(({ title }) => title).sort())
    .toEqual(['99 Red Kites', 'Field Take', 'Low Tide', 'More', 'Mr. Blue', 'Tag In Front', 'Voice Memo', 'Wide Wave', 'Âîëíà', 'Прилив'])
  expect(Object.fromEntries(problems.map(({ file, message }) => [file, message]))).toEqual({
    'Ape.dat': expect.stringMatching(/Left out.*Monkey's Audio/),
    'Old.wav.bak': expect.stringMatching(/Left out.*backup/),
    'Half.wav': expect.stringMatching(/Left out.*cut short/),
    'More.mp3': expect.stringMatching(/read as "Ìîðå".*name is used/),
    'track.mp3': expect.stringMatching(/read as "Âîëíà".*Correct/),
  })
  const result = await checkAlbum(album)
  expect([result.cards.map(({ duration }) => duration), result.problems.filter(({ level }) => level === 'error')]).toEqual([Array(10).fill(1), []])
})

test('a master that is cut short, and already in an album, gets a warning', async () => {
  const { problems } = await checkAlbum(scratchAlbum({ 'assets/audio/tide.wav': toneWav(4).subarray(0, 300_000) }))
  expect(problems).toContainEqual({ level: 'warning', file: 'assets/audio/tide.wav', code: 'cut-short', values: {}, message: expect.stringContaining('cut short') })
})

test('a worker that fails for a reason of its own stops the command, and does not blame the file', async () => {
  await using pool = new Pool(new URL('../../support/failing-worker.ts', import.meta.url))
  const report = new Report()
  for (const [job, reason] of [['fillDisk', 'The disk is full'], ['takeAllMemory', 'Memory ran out'], ['getKilled', 'was stopped']]) {
    const error = await report.attempt({ file: 'tide.wav' }, () => pool.run(job)).catch(error => error)
    expect(error.describe()).toMatch(new RegExp(`^Shuffledeck could not finish its work on tide.wav. .*${reason}`))
  }
  expect(report.problems).toEqual([])
})

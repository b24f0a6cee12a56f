// Files as people have them.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import sharp from 'sharp'
import { describe, expect, it } from 'vitest'
import { encodeWav } from '../../../demo/wav.ts'
import { readPixels } from '../../../press/media/art/press.ts'
import { findUndrawnPart } from '../../../press/media/art/undrawn.ts'
import { Muxer } from '../../../press/media/av/output.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { draftAlbum } from '../../support/importing.ts'
import { decodeText } from '../../../press/system/text.ts'
import { plainLyrics } from '../../../press/media/lyrics/formats.ts'
import { decode } from '../../support/decode.ts'
import { openSoundEncoder, soundFrames } from '../../../press/media/sound/encode.ts'
import { refuseOtherThanFont } from '../../../press/media/font-file.ts'
import { plainImage, scratchAlbum, scratchFolder, toneWav, writeFiles } from '../../support/album.ts'
import { TILE, tiledHeic } from '../../support/heic.ts'
import { bytes, encoded, riffChunk, withChunks, words32 } from '../../support/masters.ts'
import { RATE, render, toneAt } from '../../support/signals.ts'

const require = createRequire(import.meta.url)
const LFS = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n'
const saved = (name, content) => join(writeFiles(scratchFolder(), { [name]: content }), name)

/** By trying every byte and pair of bytes */
function inCodePage(text, page) {
  const decoder = new TextDecoder(page)
  const codes = new Map()
  for (let code = 0; code < (/jis|gbk|big5|euc/.test(page) ? 65_536 : 256); code++) {
    const pair = code < 256 ? [code] : [code >> 8, code & 255]
    const letter = decoder.decode(Uint8Array.from(pair))
    if (!codes.has(letter)) codes.set(letter, pair)
  }
  return bytes(...[...text].map(letter => codes.get(letter)))
}

describe('lyrics', () => {
  it.each([
    ['windows-1250', 'Mała łódź płynie'], ['windows-1250', 'Řeka teče přes louku'], ['iso-8859-2', 'Śpiewa gęś na łące'],
    ['windows-1252', 'Où est l’été, ma fenêtre'], ['windows-1252', 'Über die Brücke, süß'],
    ['windows-1251', 'Лодка плывёт по реке'], ['koi8-r', 'Лодка плывет по тихой реке'], ['ibm866', 'Лодка плывет по тихой реке'],
    ['windows-1253', 'Η βάρκα πλέει στο ποτάμι'], ['windows-1254', 'Küçük kayık ağır ağır gidiyor'], ['windows-1255', 'הסירה שטה על הנהר'],
    ['windows-1256', 'القارب يسير في النهر'], ['windows-1257', 'Mažas laivelis plaukia į jūrą'], ['windows-874', 'เรือลำน้อยลอยในแม่น้ำ'],
    ['shift_jis', '小さな舟が川をゆく、風が歌を運ぶ、遠い家まで'], ['euc-jp', '小さな舟が川をゆく'], ['gbk', '小船在河上慢慢地走'], ['big5', '小船在河上慢慢地走'],
    ['euc-kr', '작은 배가 강을 지나간다'],
  ])('in %s are read: %s', (page, text) => {
    const file = inCodePage(text, page)
    expect(decodeText(file)).toMatchObject({ text, guessed: true })
  })

  it.each([['shift_jis', '小さな舟が川をゆく'], ['macintosh', 'Grüße über die Brücke']])('in %s that cannot be told are refused', (page, text) => {
    expect(() => decodeText(inCodePage(text, page))).toThrow(/cannot be told.*save the file as UTF-8/)
  })

  it.each(Object.entries({
    lrc: '[lang:eng]\n[X-Made By: me]\n[00:03.00]Fog & rain\n[00:01.00]<00:01.00>Salt <00:01.50>on the sill',
    srt: '1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>Salt on the sill</i>\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\nFog & rain\r\n',
    vtt: 'WEBVTT\nKind: captions\n\nNOTE by me\n\nSTYLE\n::cue {}\n\none\n00:01.000 --> 00:02.000 line:0\n<v Al>Salt <00:01.500>on the sill\n\n00:03.000 --> 00:04.000\nFog &amp; rain',
    sbv: '0:00:01.000,0:00:02.000\nSalt on the sill\n\n0:00:03.000,0:00:04.000\nFog & rain',
    ass: '[Script Info]\nTitle: x\n[Events]\nFormat: Layer, Start, End, Style, Text\nDialogue: 0,0:00:01.00,0:00:02.00,A,{\\k20}Salt on the sill\\NFog & rain',
    ttml: '<?xml version="1.0"?><tt><head><title>x</title></head><body><p begin="1s">\n<span>Salt</span> on the sill<br/>Fog &#38; rain</p></body></tt>',
    smi: '<SAMI><BODY><SYNC Start=1><P>Salt on the sill<SYNC Start=2><P>&nbsp;<SYNC Start=3><P>Fog &amp; rain</BODY></SAMI>',
    sub: '{1}{1}25\n{25}{50}{y:i}Salt on the sill|Fog & rain',
    txt: '1\n00:00:01,000 --> 00:00:02,000\nSalt on the sill\nFog & rain',
  }))('as .%s give only the sung lines', (type, text) => expect(plainLyrics(text, type)).toBe('Salt on the sill\nFog & rain'))

  it('keep what is written for the reader', () => {
    expect(plainLyrics('[Chorus: both]\nSalt <3\n\nFog')).toBe('[Chorus: both]\nSalt <3\n\nFog')
  })
})

describe('a HEIC picture', () => {
  const RED = [200, 40, 40]
  const BLUE = [40, 40, 200]
  const colourAt = ({ data, info }, x, y) => [...data.subarray((y * info.width + x) * info.channels).subarray(0, 3)]
  const near = colour => colour.map(value => expect.closeTo(value, -1))

  it('is put together from its tiles, and turned', async () => {
    const pixels = await readPixels(saved('photo.jpg', tiledHeic({ columns: 8, rows: 6, colours: [RED, BLUE], quarterTurns: 3 })))
    expect(pixels.info).toMatchObject({ width: 6 * TILE, height: 8 * TILE })
    expect([[300, 100], [100, 100], [300, 400]].map(([x, y]) => colourAt(pixels, x, y))).toEqual([RED, BLUE, BLUE].map(near))
  })

  it('is brought from Display P3 into sRGB', async () => {
    const { icc: profile } = await sharp(await sharp(await plainImage(1, 1)).withIccProfile('p3').png().toBuffer()).metadata()
    const pixels = await readPixels(saved('photo.heic', tiledHeic({ columns: 2, rows: 2, colours: [RED, BLUE], profile })))
    expect(colourAt(pixels, 10, 10)).toEqual(near([218, 0, 26]))
  })

  it('gives way to the JPEG that was made from it', async () => {
    const album = scratchAlbum({ 'assets/fronts/tide.HEIC': 'broken', 'assets/fronts/tide.jpg': await plainImage(5, 8) })
    expect((await checkAlbum(album)).problems).toEqual([])
  })
})

it.each([
  ['<foreignObject><div>TIDE</div></foreignObject>', true],
  ['<flowRoot><flowPara>TIDE</flowPara></flowRoot><rect/>', true],
  ['<switch><foreignObject><div>TIDE</div></foreignObject><text>TIDE</text></switch>', false],
  ['<foreignObject><i:pgfRef href="#a"> </i:pgfRef></foreignObject><!-- <flowRoot>x</flowRoot> -->', false],
])('an SVG with %s is warned of: %s', async (body, isWarned) => {
  expect(!!await findUndrawnPart(saved('a.svg', `<svg>${body}</svg>`))).toBe(isWarned)
})

it('a font that is cut short is an error', async () => {
  const woff2 = readFileSync(require.resolve('@fontsource/fraunces/files/fraunces-latin-400-normal.woff2'))
  const woff = readFileSync(require.resolve('@fontsource/fraunces/files/fraunces-latin-400-normal.woff'))
  for (const font of [woff2, woff, await require('fontverter').convert(woff, 'sfnt')]) {
    expect(() => refuseOtherThanFont(saved('a.ttf', font))).not.toThrow()
    for (const end of [6, 40, -100]) expect(() => refuseOtherThanFont(saved('a.ttf', font.subarray(0, end)))).toThrow('cut short')
  }
})

it('a movie\'s sound is its default track, or the first that can be decoded', () => {
  const path = join(scratchFolder(), 'two.mov')
  const tracks = [2, 1].map(seconds => ({ rate: RATE, channels: [render(seconds, toneAt)] }))
  {
    using output = new Muxer(path, 'mov')
    const encoders = tracks.map(() => openSoundEncoder(RATE, 1, { codec: 'pcm_s16le', container: 'mov' }))
    for (const [index, encoder] of encoders.entries()) output.addStream(encoder).disposition = index
    output.start()
    for (const [index, encoder] of encoders.entries()) {
      for (const frame of soundFrames(tracks[index], encoder)) output.write(encoder, frame)
    }
    output.finish()
  }
  const movie = readFileSync(path).toString('latin1')
  const secondsIn = text => decode(saved('a.mov', bytes(text))).channels[0].length / RATE
  expect([movie, movie.replace('sowt', 'apac'), movie.replace(/(.*)sowt/s, '$1apac')].map(secondsIn)).toEqual([1, 1, 2])
})

it('import gives each odd file its result', async () => {
  const wrapped = (tag, data) => withChunks(bytes('RIFF', words32(0), 'WAVE'), riffChunk('fmt ', words32(tag + (1 << 16), RATE, 16_000, 1 + (16 << 16))), riffChunk('data', data))
  const album = scratchFolder()
  const { cards, problems } = await draftAlbum(writeFiles(scratchFolder(), {
    'Plain.wav': toneWav(2),
    'Plain.pl.txt': inCodePage('Mała łódź płynie', 'windows-1250'),
    'Plain.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="5" height="8"><foreignObject><p>A</p></foreignObject></svg>',
    'Vorbis.wav': wrapped(0x674F, encoded('libvorbis', 'ogg')),
    'Vorbis.rtf': '{\\rtf1 la}',
    'Vorbis.heic': tiledHeic({ columns: 1, rows: 2, colours: [[0, 0, 0], [9, 9, 9]] }),
    'Exotic.wav': wrapped(0x7A21, Buffer.alloc(9000, 7)),
    '.Moon.wav.icloud': 'bplist00',
    'Star.flac.nextcloud': ' ',
    'Pointer.wav': LFS,
    'Annex.wav': '/annex/objects/SHA256E-s9--00.wav',
    'Blank.wav': Buffer.alloc(5000),
    'Lost.srt': '1\n00:00:01,000 --> 00:00:02,000\nLa',
  }), album)
  expect(cards).toMatchObject([{ slug: 'plain' }, { slug: 'vorbis', duration: 1 }])
  expect(JSON.parse(readFileSync(join(album, cards[0].file), 'utf8')).notes).toBe('Mała łódź płynie')
  expect(readFileSync(join(album, 'assets/fronts/vorbis.heic')).length).toBeGreaterThan(0)
  expect(problems.map(({ file, message }) => `${file}: ${message}`)).toEqual(expect.arrayContaining([
    /^.Moon.wav.icloud: .*Moon.wav is not downloaded/, /Star.flac is not downloaded/, /^Pointer.wav: .*git lfs pull/, /^Annex.wav: .*git annex get/,
    /^Blank.wav: .*only zeros/, /^Exotic.wav: .*PCM/, /^Plain.pl.txt: .*windows-1250: "Mała łódź płynie"/, /^Plain.svg: .*foreignObject/,
    /^Vorbis.rtf: .*rich text/, /No master has the name of Lost.srt/,
  ].map(pattern => expect.stringMatching(pattern))))
  expect(problems).toHaveLength(10)
})

it('check tells of files in the album that are not really there, and of two cards with one title', async () => {
  const { problems } = await checkAlbum(scratchAlbum({
    'assets/fronts/.tide.png.icloud': '', 'assets/backs/tide.png': LFS, 'content/cards/.moon.json.icloud': '',
    'content/cards/two.json': { title: 'TIDE' }, 'assets/audio/two.wav': LFS,
  }))
  expect(problems.map(({ file, message }) => `${file}: ${message}`)).toEqual([
    /audio\/two.wav: .*git lfs pull/, /backs\/tide.png: .*git lfs pull/, /tide.png is not downloaded/, /moon.json is not downloaded/,
    /two.json: "TIDE" is also the title of content\/cards\/tide.json/,
  ].map(pattern => expect.stringMatching(pattern)))
})

it('split stereo is one card in each spelling, with the very samples of its halves', async () => {
  const pairs = [['A.L', 'A.R'], ['B_l', 'B_r'], ['C (Left)', 'C (Right)'], ['D - left', 'D - right'], ['E.A1', 'E.A2'], ['F L', 'F R'],
    ['L/G', 'R/G'], ['H/L', 'H/R'], ['I_ch1', 'I_ch2'], ['J.1', 'J.2'], ['L_K', 'R_K'], ['M-L-final', 'M-R-final'], ['Turn Left', 'Turn Right']]
  const side = (pair, gain) => encodeWav([render(1 + pair / 10, time => gain * toneAt(time))], RATE)
  const folder = writeFiles(scratchFolder(), Object.fromEntries(pairs.flatMap(([left, right], pair) =>
    [[`${left}.wav`, side(pair, 1)], [`${right}.wav`, side(pair, -0.5)]])))
  const album = scratchFolder()
  const { cards, problems } = await draftAlbum(folder, album)
  expect(cards.map(({ title }) => title).sort()).toEqual([...'ABCDEFGHIJKM', 'Turn Left', 'Turn Right'])
  expect(problems).toMatchObject([{ file: 'Turn Left.wav', message: expect.stringContaining('two sides') }])
  const halves = ['A.L.wav', 'A.R.wav'].map(name => decode(join(folder, name)).channels[0])
  expect(decode(join(album, 'assets/audio/a.wav')).channels.map((channel, side) => channel.every((sample, at) => sample === halves[side][at]))).toEqual([true, true])
  expect(await draftAlbum(folder, album)).toMatchObject({ cards: [], changes: [] })
})

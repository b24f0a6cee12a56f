import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { albumFileSchema, cardFileSchema } from '../../../core/album/schema.ts'
import { describeProblem, Report } from '../../../press/system/problems.ts'
import { checkEntries } from '../../../press/album/read/keys/fields.ts'
import { editJson } from '../../../press/album/json/edit.ts'
import { parseJsonEntries } from '../../../press/album/json/parse.ts'

async function read(content, schema = cardFileSchema) {
  const report = new Report()
  const bytes = Buffer.from(typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2))
  const entries = await report.attempt({ file: 'f' }, () => parseJsonEntries(bytes, 'f', report))
  const values = entries && checkEntries(schema, entries, 'f', report).fields?.values
  return { values, said: report.problems.map(describeProblem).join('\n') }
}
const readAlbumFile = keys => read({ title: 'Sea', ...keys }, albumFileSchema)
const utf32 = text => Buffer.from(Uint32Array.from(text, letter => letter.codePointAt(0)).buffer)

describe('a card\'s text', () => {
  const CLEAN = '{\n  "title": "Né en mer",\n  "duration": 92.5\n}\n'

  test.for(Object.entries({
    'curly quotes': CLEAN.replace(/"(.*?)"/g, '“$1”'),
    'German quotes': CLEAN.replace(/"(.*?)"/g, '„$1“'),
    'French quotes': CLEAN.replace(/"(.*?)"/g, '«\u00A0$1\u00A0»'),
    'single quotes': CLEAN.replaceAll('"', '\''),
    'one curled closing quote': CLEAN.replace('mer"', 'mer”'),
    'one curled opening quote': CLEAN.replace('"Né', '“Né'),
    'a curled quote after a key': CLEAN.replace('title"', 'title”'),
    'no-break spaces': CLEAN.replaceAll('  ', '\u00A0\u00A0').replaceAll(': ', '\u202F:\u00A0'),
    'zero-width spaces': CLEAN.replace('title', 'ti\u200Btle').replace('{', '\uFEFF\uFEFF{\u200B').replace('mer', 'mer\u200B'),
    'old Mac line ends and a comment': CLEAN.replace(',', ', // it\'s "new"').replaceAll('\n', '\r'),
    'UTF-32': utf32(`\uFEFF${CLEAN}`),
    'big-endian UTF-32': utf32(CLEAN).swap32(),
    'a Markdown fence': `\`\`\`json\n${CLEAN}\`\`\``,
    'a closing Ctrl-Z': `${CLEAN}\x1A`,
    'a bare clock time': CLEAN.replace('92.5', '1:32.5'),
    'a bare decimal comma': CLEAN.replace('92.5', '92,5'),
    'blanks left in a template': CLEAN.replace('{', '{ "$schema": "..\\x", "slug": "", "front": " ", "alt": null,'),
  }))('with %s reads like a clean one', async ([, text]) => {
    expect(await read(text)).toEqual({ values: { title: 'Né en mer', duration: 92.5 }, said: '' })
  })

  test.for([
    ['{ "title": "The “Big”, “Blue” Sea" }', { title: 'The “Big”, “Blue” Sea' }],
    ['{ “title”: “The “Big”, “Blue” Sea” }', { title: 'The “Big”, “Blue” Sea' }],
    ['{ ‘title’: ‘Rockin’, Rollin’’ }', { title: 'Rockin’, Rollin’' }],
    ['{ "title": 1979, "slug": 007, "group": 1.10 }', { title: '1979', slug: '007', group: '1.10' }],
    ['{ "title": "a // b", "notes": "One\r\n\tTwo\vThree" }', { title: 'a // b', notes: 'One\n\tTwo\nThree' }],
    ['{ "title": "A", "notes": ["One", "", "Two"] }', { notes: 'One\n\nTwo' }],
    ['{ "title": "A", "alt": "A boat\n    at sea" }', { alt: 'A boat at sea' }],
    ['{ "title": "👩‍🎤 می‌خواهم" }', { title: '👩‍🎤 می‌خواهم' }],
    [String.raw`{ "title": "A", "front": "assets\fronts\tide.png", "back": "art\\b.png", "audio": "caf\u00e9\/a.wav" }`,
      { front: String.raw`assets\fronts\tide.png`, back: String.raw`art\b.png`, audio: 'café/a.wav' }],
  ])('%s keeps its meaning', async ([text, values]) => {
    expect(await read(text)).toMatchObject({ values, said: '' })
  })

  test.for([
    [{ title: 'A', alt: 'A\u0007 \u001B[1mboat' }, { alt: 'A boat' }, /f:3:3: warning: "alt" holds a control character/],
    [String.raw`{ "title": "Left\right" }`, { title: 'Left ight' }, /warning: .*\\r is read as a space/],
    [{ title: 'CafÃ©' }, { title: 'CafÃ©' }, /f:2:13: warning: "CafÃ©" looks spoilt/],
    [Buffer.from('{ \x93title\x94: \x93CAF\xC9\x94 }', 'latin1'), { title: 'CAFÉ' }, /warning: .*Windows-1252, which gives "CAFÉ"/],
    [Buffer.from('{ "title": "\xCC\xEE\xF0\xE5" }', 'latin1'), { title: 'Море' }, /warning: .*Windows-1251, which gives "Море"/],
    ['{ "title": "A”, “slug”: “b" }', { title: 'A”, “slug”: “b' }, /warning: "title" seems to hold the next key/],
    [{ title: 'A', lyrics: 'La' }, { title: 'A' }, /warning: "lyrics" must be the path.*the notes.*It is ignored/],
  ])('that may be misread gives a warning (%#)', async ([content, values, warning]) => {
    expect(await read(content)).toMatchObject({ values, said: expect.stringMatching(warning) })
  })

  test.for([
    [String.raw`{\rtf1\ansi \{ "title": "A" \}}`, /rich text.*Make Plain Text/],
    ['PK\x03\x04\x14\0', /document of Word/],
    [Buffer.concat([Buffer.from('{ "title": "é",\n'), Buffer.from('"alt": "é" }', 'latin1')]), /Line 2 .* the file is in two.*save the file as UTF-8/],
    ['{\n "title": "Tide,\n "slug": "x"\n}', /f:2:11: error: This text has no closing quote/],
    ['{\n “title”: “Tide,\n “slug”: “x”\n}', /f:2:11: error: .*closing quote/],
    ['{\n “title”: “Tide”\n “slug”: “x”\n}', /f:3:2: error: A comma is missing/],
    ['{ "title": "The "Big" Sea" }', /f:1:17: error: This quote ends the text early/],
    ['{ "title": "Ti', /f:1:15: error: .*cut short/],
    [String.raw`{ "title": "AC\DC" }`, /error: "title" holds \\D/],
    [Buffer.from('{ "title": "Caf\x8E" }', 'latin1'), /Line 1 is in an old encoding/],
    ['{ "title": "A", "duration": NaN }', /f:1:29: error: NaN is not a value/],
    ['{ title: "A" }', /f:1:3: error: .*double quotes/],
    [`{ "a": ${'[}'.repeat(100_000)}`, /error/],
  ])('is refused with its cause (%#)', async ([content, message]) => {
    expect((await read(content)).said).toMatch(message)
  })
})

test.for(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s with no mark is read, whatever its letters', async (encoding) => {
  for (const title of ['£5', '🌊', '海の歌'.repeat(30)]) {
    expect((await read(iconv.encode(JSON.stringify({ title }), encoding))).values).toEqual({ title })
  }
})

const CZECH = { title: 'Dobrý večer', notes: 'Když přijde večer, řeka zpívá píseň o městě a o lidech, kteří čekají na ráno' }

test('a code page that is clear is read, and named', async () => {
  const { values, said } = await read(iconv.encode(JSON.stringify(CZECH), 'windows-1250'))
  expect([values, said]).toEqual([CZECH, expect.stringMatching(/^f:1:11: warning: .*read as Windows-1250, which gives "Dobrý"/)])
})

test('a card in such a code page is saved whole, as UTF-8', () => {
  const saved = editJson(iconv.encode(JSON.stringify(CZECH), 'windows-1250'), { alt: '海' })
  expect(JSON.parse(saved.toString())).toEqual({ ...CZECH, alt: '海' })
})

test.for(['Café', CZECH.notes, 'Лодка на реке', '海の歌'])('"%s" in UTF-8 beside a letter in Windows-1252 is refused', async (notes) => {
  const bytes = Buffer.concat([Buffer.from(`{ "notes": "${notes}",\n`), Buffer.from('"title": "Olé" }', 'latin1')])
  expect((await read(bytes)).said).toMatch(/error: Line 2 is in an old encoding, or the file is in two/)
})

test.for(['Mañana', 'Così è', 'Þú ert', '£5', 'Wait…', '½ moon', 'Don’t', 'Ærø', 'Déjà vu'])('"%s" in Windows-1252 is not taken for another code page', async (title) => {
  expect((await read(iconv.encode(JSON.stringify({ title }), 'windows-1252'))).values).toEqual({ title })
})

describe('a length', () => {
  test.for(Object.entries({
    '32s': 32, '32 sec': 32, '32 Seconds': 32, '32,5': 32.5, '0:00:32': 32, ':32': 32, '01:02.1': 62.1, '0:32,5': 32.5, '1m30': 90,
    '1 min 30 s': 90, '1.5 min': 90, '1\'30"': 90, '1′30″': 90, '32000 ms': 32, 'PT1M30S': 90, '３２': 32,
    '32,000 ms': 32, '32.000 ms': 32, '32 000 ms': 32, '32\'000ms': 32, '32,000.5 ms': 32.0005, '32.000,5 ms': 32.0005, '32000,5 ms': 32.0005,
    '32,125': 32.125, '32,125 s': 32.125, '0,750 s': 0.75,
  }))('of "%s" is %f s', async ([duration, seconds]) => {
    expect((await read({ title: 'A', duration })).values.duration).toBe(seconds)
  })

  test.for(['16 barrels', '1:5', '1:75', '1 30', 'about 32', '1,000.5', '-0:32', 's', '1e999', true, [32]])('of %j is refused', async (duration) => {
    expect((await read({ title: 'A', duration })).said).toMatch(/^f:3:3: error: "duration" must be a length in seconds/)
  })
})

describe('an album\'s keys', () => {
  test('are read as musicians write them', async () => {
    expect(await readAlbumFile({ 'BPM': '120 bpm', 'Beats per bar': '3/4', 'skip_on': 'Bar', 'allow-download': 'Yes', 'lang': 'pt_BR', 'Theme': { 'Text Font': 'Georgia' } }))
      .toMatchObject({ values: { bpm: 120, beatsPerBar: 3, skipOn: 'bar', allowDownload: true, lang: 'pt-BR', theme: { textFont: 'Georgia' } }, said: '' })
  })

  test.for([
    [[{ Label: 'Shop', HREF: 'https://example.com/' }], 'Shop'], [{ Shop: 'https://example.com/' }, 'Shop'],
    [{ title: 'Shop', url: 'https://example.com/' }, 'Shop'], [['https://example.com/'], 'example.com'],
  ])('take links as %j', async ([links, title]) => {
    expect(await readAlbumFile({ links })).toMatchObject({ values: { links: [{ title, url: 'https://example.com/' }] }, said: '' })
  })

  test.for([
    [{ beatsPerBar: '6/8' }, /"beatsPerBar" .*6\/8 may be 2 or 6/],
    [{ theme: { ink: 'red', accent: true } }, /^f:5:5: warning: "theme.accent" must be a colour.*but is true/],
    [{ theme: { acent: 'red' } }, /^f:4:5: warning: "acent" is not a known key of "theme".*Did you mean "accent"/],
    [{ theme: { ink: 'red', Ink: 'blue' } }, /"theme.ink" is given twice/],
    [{ links: [{ title: 'Shop', url: 'javascript:x' }] }, /^f:6:7: warning: "links\[0\].url" must be a web address.*"javascript:x"\. It is ignored\.$/],
    [{ links: ['example.com'] }, /^f:4:5: warning: "links\[0\].url" must be a web address.*"example.com"\. It is ignored\.$/],
    [{ links: [{ title: 'Shop', ulr: 'https://example.com' }] }, /warning: There is no "links\[0\].url". Did you mean it for "ulr"/],
  ])('name the inner key that is wrong (%#)', async ([keys, message]) => {
    expect((await readAlbumFile(keys)).said).toMatch(message)
  })
})

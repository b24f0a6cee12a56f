import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { albumFileSchema, cardFileSchema } from '../../../core/album/schema.ts'
import { Report } from '../../../press/system/problems.ts'
import { checkEntries } from '../../../press/album/read/keys/fields.ts'
import { AlbumFolder, isWithin } from '../../../press/album/read/folder.ts'
import { parseJsonEntries } from '../../../press/album/json/parse.ts'
import { scratchAlbum } from '../../support/album.ts'

// For a longer run: FUZZ_SEED=7 FUZZ_RUNS=50000 npm test -- tests/press/album/fuzz
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 52), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) }

async function read(content, schema = cardFileSchema) {
  const report = new Report()
  const entries = await report.attempt({ file: 'f' }, () => parseJsonEntries(Buffer.from(content), 'f', report))
  const values = entries && checkEntries(schema, entries, 'f', report).fields?.values
  return { values, problems: report.problems, errors: report.problems.filter(({ level }) => level === 'error') }
}

const textOf = letters => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 20 }).map(text => text.trim()).filter(Boolean)
const cardOf = text => fc.record({ title: text, alt: text, notes: text, duration: fc.integer({ min: 1, max: 600_000 }).map(ms => ms / 1000) }, { requiredKeys: ['title'] })
const hardCard = cardOf(textOf('an1 é海🌊"\'“”«»\\/*{}[]:,'))
const plainCard = cardOf(textOf('an1 é海🌊\'’/:,.!'))

const encoding = fc.constantFrom(
  text => text, text => `\uFEFF${text}`, text => Buffer.from(`\uFEFF${text}`, 'utf16le'), text => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
)
const gap = fc.constantFrom('', ' ', '\t', '\r\n', '\u00A0', '\u200B', ' /* "a" */ ', ' // it\'s\n')
const style = fc.record({
  quotes: fc.constantFrom('""', '“”', '””', '„“', '«»', '“"'), gap, form: fc.constantFrom('NFC', 'NFD'), capitals: fc.boolean(), last: fc.constantFrom('', ','),
})

function save(card, { quotes: [open, close], gap, form, capitals, last }) {
  const entries = Object.entries(card).map(([key, value]) =>
    `${gap}${open}${capitals ? key.toUpperCase() : key}${close}:${gap}${typeof value === 'string' ? open + value + close : value}`)
  return `{${entries.join(',')}${last}${gap}}`.normalize(form)
}

test('valid JSON is read letter for letter, in any encoding', () => fc.assert(fc.asyncProperty(hardCard, encoding, fc.nat(2), async (card, encode, indent) => {
  const { values, errors } = await read(encode(JSON.stringify(card, null, indent)))
  expect({ values, errors }).toEqual({ values: { ...card }, errors: [] })
}), RUNS))

test('a card reads the same however it is typed', () => fc.assert(fc.asyncProperty(plainCard, style, encoding, async (card, style, encode) => {
  expect(await read(encode(save(card, style)))).toMatchObject({ values: { ...card }, problems: [] })
}), RUNS))

test('every spelling of a length gives the same number', () => fc.assert(fc.property(fc.integer({ min: 1, max: 600_000 }), (ms) => {
  const minutes = Math.floor(ms / 60_000)
  const seconds = (ms % 60_000 / 1000).toFixed(3).padStart(6, '0')
  for (const duration of [`${ms / 1000} s`, `${ms}ms`, `${minutes}:${seconds}`, `0:${minutes}:${seconds.replace('.', ',')}`, `${minutes}m${seconds}`]) {
    expect(cardFileSchema.parse({ title: 'A', duration }).duration).toBe(ms / 1000)
  }
}), RUNS))

test('a file that is cut short is never taken for a whole one', () => fc.assert(fc.asyncProperty(plainCard, fc.nat(), async (card, cut) => {
  const bytes = Buffer.from(JSON.stringify(card, null, 2))
  expect((await read(bytes.subarray(0, cut % bytes.length))).errors).not.toEqual([])
}), RUNS))

const splinter = fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'"“”\'\\{}[]:,\n0-', '/*', '//', '\\u', 'null').map(text => Buffer.from(text)))
const mangled = fc.tuple(hardCard, fc.array(fc.tuple(fc.nat(), fc.nat(3), splinter), { minLength: 1, maxLength: 4 })).map(([card, edits]) =>
  edits.reduce((bytes, [place, cut, insert]) => {
    const at = place % (bytes.length + 1)
    return Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + cut)])
  }, Buffer.from(JSON.stringify(card, null, 2))))
const key = fc.constantFrom(...Object.keys({ ...cardFileSchema.shape, ...albumFileSchema.shape }), 'ink', 'href', '__proto__', 'constructor', 'toString')
const misshapen = fc.dictionary(key, fc.letrec(tie => ({
  value: fc.oneof({ maxDepth: 3 }, fc.jsonValue({ maxDepth: 0 }), fc.array(tie('value'), { maxLength: 2 }), fc.dictionary(key, tie('value'), { maxKeys: 2 })),
})).value).map(value => JSON.stringify(value))

test('any file gives values or an error, and never an exception', () => fc.assert(fc.asyncProperty(
  fc.oneof(mangled, misshapen, fc.uint8Array()), fc.constantFrom(cardFileSchema, albumFileSchema),
  async (content, schema) => {
    const { values, errors } = await read(content, schema)
    if (!errors.length) expect(values.title).toMatch(/^\P{Cc}+$/u)
  },
), { ...RUNS, numRuns: RUNS.numRuns * 3 }))

test('no path opens a file outside the album', async () => {
  const album = scratchAlbum({ '../tide.wav': '' })
  const folder = new AlbumFolder(album)
  const parts = fc.array(fc.constantFrom('..', '.', '', ' ..', 'album', 'assets', 'Audio', 'tide.wav', 'assets/audio/tide.wav', album, '\0'), { maxLength: 5 })
  await fc.assert(fc.asyncProperty(parts, fc.constantFrom('/', '\\'), async (parts, slash) => {
    const found = await new Report().attempt({ file: 'f' }, () => folder.open(parts.join(slash)))
    expect(!found || isWithin(album, found.path)).toBe(true)
  }), RUNS)
})

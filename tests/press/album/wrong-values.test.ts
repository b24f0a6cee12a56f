import { expect, test } from 'vitest'
import { albumFileSchema, cardFileSchema } from '../../../core/album/schema.ts'
import { parseJsonFile } from '../../../press/album/read/keys/fields.ts'
import { Report } from '../../../press/system/problems.ts'

const SCHEMAS = { card: cardFileSchema, album: albumFileSchema }

function read(kind, keys) {
  const report = new Report()
  const { fields } = parseJsonFile(Buffer.from(JSON.stringify({ title: 'A', ...keys })), 'f', SCHEMAS[kind], report)
  return { values: fields?.values, said: [...new Set(report.problems.map(({ level, code }) => `${level} ${code}`))] }
}

const KEYS = {
  card: {
    error: 'title slug formerSlugs pickup duration audio front back fit focus draft releaseDate',
    warning: 'caption alt notes lyrics group apart number isrc credits',
  },
  album: {
    error: 'title bpm beatsPerBar skipOn url orders css back backFocus allowDownload script releaseDate',
    warning: 'artist openers description lang uiLang labels links theme backFit caption year copyright upc credits',
  },
}
const keysOf = level => Object.keys(KEYS).flatMap(kind => KEYS[kind][level].split(' ').map(key => [kind, key]))

test.for(Object.keys(KEYS))('it is settled for each key of the %s', (kind) => {
  expect(Object.values(KEYS[kind]).join(' ').split(' ').sort()).toEqual(Object.keys(SCHEMAS[kind].shape).sort())
})

test.for(keysOf('error'))('the %s is not read with a wrong "%s"', ([kind, key]) => {
  expect(read(kind, { [key]: [[true]] })).toEqual({ values: undefined, said: ['error wrong-value'] })
})

test.for(keysOf('warning'))('the %s is read without a wrong "%s"', ([kind, key]) => {
  expect(read(kind, { [key]: [[true]] })).toEqual({ values: read(kind, {}).values, said: ['warning wrong-value'] })
})

test.for([
  ['theme', { ink: 'red', accent: true }, { ink: 'red' }],
  ['links', ['javascript:x', 'https://a.example/', 'b.example'], [{ title: 'a.example', url: 'https://a.example/' }]],
  ['links', 'javascript:x', []],
  ['credits', [{ role: 'Drums' }, 'Bass: Al'], [{ role: 'Bass', name: 'Al' }]],
  ['labels', { 'play': ['Go'], 'a.b': 'Dare' }, { 'a.b': 'Dare' }],
  ['links', { 'Pre-save': 'b.example', 'Shop': 'https://a.example/' }, [{ title: 'Shop', url: 'https://a.example/' }]],
  ['openers', [true], undefined],
])('of "%s": %j, only what is wrong is left out', ([key, written, kept]) => {
  const { values, said } = read('album', { [key]: written })
  expect([values[key], said]).toEqual([kept, ['warning wrong-value']])
})

test.for([{ draft: true }, { published: false }, { status: 'hidden' }, { releaseDate: '2999-03-05' }])(
  '%j among links under their titles is no wrong address to pass over', (hold) => {
    expect(read('album', { links: { Shop: 'https://a.example/', ...hold } }).said).toEqual(['error unclear-hold'])
  })

test.for([[2019, true], ['spring 2019', true], ['1987, remastered 2019', true], ['2019 and 2999', false], ['soon', false], ['0305', false]])(
  'a "releaseDate" of %j is ignored only if it is past', ([releaseDate, isIgnored]) => {
    expect(read('album', { releaseDate }).said).toEqual([`${isIgnored ? 'warning' : 'error'} wrong-value`])
  })

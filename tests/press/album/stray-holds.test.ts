import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { albumFileSchema, cardFileSchema } from '../../../core/album/schema.ts'
import { Report } from '../../../press/system/problems.ts'
import { checkEntries } from '../../../press/album/read/keys/fields.ts'
import { parseJsonEntries } from '../../../press/album/json/parse.ts'

beforeEach(() => void vi.useFakeTimers({ now: new Date(2027, 0, 2, 12), toFake: ['Date'] }))
afterEach(() => void vi.useRealTimers())

function read(keys, schema = cardFileSchema) {
  const report = new Report()
  const entries = parseJsonEntries(Buffer.from(JSON.stringify({ title: 'Tide', ...keys })), 'tide.json', report)
  const { fields } = checkEntries(schema, entries, 'tide.json', report)
  return { values: fields?.values, said: report.problems.map(({ level, message }) => `${level}: ${message}`) }
}

describe('an unknown key', () => {
  test.each([
    { published: false }, { hidden: true }, { private: true }, { status: 'draft' }, { release: '5 March 2027' },
    { isDraft: 1 }, { is_hidden: 'yes' }, { Public: 'no' }, { visible: 0 }, { visibility: 'unlisted' }, { unlisted: true },
    { released: false }, { unreleased: true }, { notReleased: true }, { doNotPublish: true }, { 'do not publish': 'x' },
    { status: 'WIP' }, { state: 'mixing' }, { enabled: false }, { live: false }, { ready: 'not yet' }, { skip: true },
    { embargo: 'until the single' }, { publishAt: 'soon' }, { date: 'TBA' }, { date: '25/03' }, { release: 2027 },
    { announced: false }, { cleared: 'no' }, { onSite: false }, { patreonOnly: true }, { audience: 'band only' },
    { comment: 'keep off the site' }, { note: 'wait for the label' },
    { drfat: true }, { hiden: true }, { publised: false }, { relaseDate: '1.6.27' },
    { Entwurf: true }, { privé: 'oui' }, { publicado: false }, { 非公開: true }, { etat: 'brouillon' },
    { tags: ['slow', 'draft'] }, { meta: { site: { hidden: true } } }, { release: { day: 5, month: 3 } },
    { comment: 'Don\'t put this out yet' }, { note: 'not for release' }, { note: 'coming soon' },
    ...['2027-01-03', '25.03.2027', '03/25/2027', '5/3/2027', '1/2/2027', '25/03/27', '5th March', 'March 2027', '2027-03',
      'Spring 2027', 'Q2 2027', '2028', 20270305, 1_804_204_800, 'Fri, 05 Mar 2027 00:00:00 GMT', '5. März 2027',
      '1er mars 2027', '2027年3月5日', '25-Mar-27', 'next Friday', 'tomorrow', 'mixed 3 May 2020, out 5 March 2027',
      '5 March 2999',
    ].map(drop => ({ drop })),
  ])('%j stops the build, and names the keys to use', (keys) => {
    expect(read(keys).said).toEqual([expect.stringMatching(/^error: .* not a known key.*"draft".*"releaseDate"/)])
  })

  test.each([
    { explicit: true }, { date: '2019-03-05' }, { recorded: '5 March 2019' }, { release: '5/3/2019' }, { date: '2 Jan 2027' },
    { released: 2019 }, { published: true }, { hidden: false }, { status: 'final' }, { visibility: 'public' }, { live: true },
    { publisher: 'Sea Music' }, { year: 2027 }, { copyright: '℗ 2027 The Band' }, { genre: 'March' }, { key: 'Do' },
    { metre: '4/4' }, { length: '3:25' }, { length: '3 min' }, { length: '32 seconds' }, { rate: 48000 }, { size: '3840x2160' },
    { mood: 'Sun' }, { ean: 5012345678900 }, { version: '1.2.3' }, { tags: ['slow', 'night'] }, { hidden: null },
    { listen: 'https://shop.example/release/2030' }, { ending: 'fade' }, { interval: 'fifth' }, { skipOn: 'bar' },
    { craft: 'yes' }, { publishing: 'Sea Music' }, { catalog: 'SEA-2031' }, { site: 'https://band.example' },
    { studio: 'The Boathouse' }, { about: 'First released in 2019' }, { tempo: 120 }, { iswc: 'T-034.524.680-1' },
  ])('%j only warns', (keys) => {
    expect(read(keys).said).toEqual([expect.stringMatching(/^warning: .* is not a known key, and is ignored/)])
  })

  test('only warns beside a true "draft", but not beside a day', () => {
    expect(read({ status: 'draft', draft: 'yes' }).said).toEqual([expect.stringMatching(/^warning/)])
    expect(read({ hidden: true, releaseDate: '2027-03-05' }).said).toEqual([expect.stringMatching(/^error/)])
  })

  test.each([
    [{ draft: true }, /use "releaseDate".*"draft" with true on each card/],
    [{ orders: [{ title: 'A', cards: ['tide'], hidden: true }] }, /of "orders\[0\]".*use "unlisted"/],
    [{ links: [{ url: 'https://shop.example', from: '2027-03-05' }] }, /of "links\[0\]".*Take out/],
  ])('%j in the album names the key for its place', (keys, words) => {
    expect(read(keys, albumFileSchema).said).toEqual([expect.stringMatching(new RegExp(`^error: .*${words.source}`))])
  })

  test('is the band\'s own at any depth if it starts with x-', () => {
    const { values, said } = read({
      'x-status': 'draft', 'X-Release': '2999-01-01', 'theme': { 'x-hidden': true }, 'labels': { 'x-note': ['ours'] },
      'links': { 'x-old': 'hidden', 'X-Ray Records': 'https://x-ray.example' },
    }, albumFileSchema)
    expect(said).toEqual([])
    expect(values.links.map(({ title }) => title)).toEqual(['X-Ray Records'])
    expect(JSON.stringify(values)).not.toMatch(/"x-/)
  })
})

describe('a releaseDate', () => {
  test.each([
    '25.03.2027', '03/25/2027', '25 March 2027', '25/3/2027', '25-03-2027', '25. 3. 2027', '2027/3/25', '2027.03.25', 20270325,
    'March 25th, 2027', 'the 25th of March 2027', 'Thursday, 25 Mar 2027', '25-Mar-27', '3/25/27', '25. März 2027',
    '25 mars 2027', '25 de marzo de 2027', '25 de março de 2027', '2027年3月25日', '２０２７－０３－２５', '2027–03–25',
    '2027-03-25T00:00:00.000Z', '2027-03-25 00:00:00', ' 25 MARCH 2027 ',
  ])('of %j has one meaning', (releaseDate) => {
    expect(read({ releaseDate })).toMatchObject({ values: { releaseDate: '2027-03-25' }, said: [] })
  })

  test('whose day is its month has one meaning', () => {
    expect(read({ releaseDate: '5/5/2027' }).values.releaseDate).toBe('2027-05-05')
  })

  test.each([
    ['5/3/2027', /could be 5 March 2027 or 3 May 2027/], ['05.03.2027', /could be 5 March 2027 or 3 May 2027/],
    ['27/03/25', /could be 27 March 2025 or 25 March 2027/], ['Monday 5 March 2027', /5 March 2027 is a Friday/],
    ['2027-03-05T18:00', /no time of day/], ['31 February 2027', /a day/], ['March 2027', /a day/], ['5 March', /a day/],
    ['tomorrow', /a day/], ['in 2 weeks and 10 days', /a day/], ['5 to 7 March 2027', /a day/], [2027, /a day/], [true, /a day/],
  ])('of %j is an error that names the cause', (releaseDate, words) => {
    expect(read({ releaseDate }).said).toEqual([expect.stringMatching(new RegExp(`^error: .*${words.source}`))])
  })

  test.each(['March 2019', '5/3/2019', 2019])('of %j is past however it is read, so it only warns', (releaseDate) => {
    expect(read({ releaseDate }).said).toEqual([expect.stringMatching(/^warning: .*It is ignored/)])
  })
})

import { describe, expect, test } from 'vitest'
import { describeHeld, parseDay } from '../../../cli/verbs/build.ts'
import { pressAlbum, readForPressing } from '../../../press/site/press-album.ts'
import { checkAlbum } from '../../../press/check/check-album.ts'
import { Report } from '../../../press/system/problems.ts'
import { scratchAlbum, toneWav } from '../../support/album.ts'
import { openEditor } from '../../support/open-editor.ts'

const weekly = (files = {}) => scratchAlbum({
  'content/album.json': {
    title: 'Sea',
    orders: [
      { title: 'Both', cards: ['moon', 'tide'] },
      { title: 'Single', cards: ['moon'] },
      { title: 'Vinyl', cards: ['tide'], unlisted: true },
    ],
  },
  'content/cards/moon.json': { title: 'Moon', releaseDate: '2999-03-05' },
  'assets/audio/moon.wav': toneWav(1),
  'content/cards/rough.json': { title: 'Rough', draft: true, releaseDate: '2001-01-01' },
  'assets/audio/rough.wav': toneWav(1),
  ...files,
})

async function problemsIn(album) {
  const report = new Report()
  await readForPressing(album, report, undefined, '2027-01-01')
  return report.problems
}

const listed = ({ album }) =>
  [album.cards.map(({ slug }) => slug), album.orders.map(({ slug, cards }) => [slug, ...cards])]

describe('a card that is not out', () => {
  test('is in no list until its very day, and a draft never is', async () => {
    const album = weekly()
    const before = await pressAlbum(album, undefined, '2999-03-04')
    expect(listed(before)).toEqual([['tide'], [['both', 'tide']]])
    expect(describeHeld(before.held, 'card')).toBe('Held back 2 cards, 1 as a draft. The next is due on 2999-03-05.')
    const after = await pressAlbum(album, undefined, '2999-03-05')
    expect(listed(after)).toEqual([['moon', 'tide'], [['both', 'moon', 'tide'], ['single', 'moon']]])
    expect(describeHeld(after.held, 'card')).toBe('Held back 1 card, 1 as a draft.')
  })

  test('stops no build by lacking its master, but one with a date is warned of', async () => {
    const warnings = await problemsIn(weekly({
      'content/cards/idea.json': { title: 'Idea', draft: 'yes' },
      'content/cards/late.json': { title: 'Late', releaseDate: '2999-04-01' },
    }))
    expect(warnings).toMatchObject([{ level: 'warning', file: 'content/cards/late.json' }])
    expect(warnings[0].message).toMatch(/no master.*before 2999-04-01/)
  })

  test('is checked, and marked in the live preview', async () => {
    const album = weekly()
    expect((await checkAlbum(album)).cards.map(({ slug }) => slug)).toEqual(['moon', 'rough', 'tide'])
    const live = await openEditor(album).press()
    expect(live.album.cards.map(({ heldUntil }) => heldUntil)).toEqual(['2999-03-05', 'draft', undefined])
  })

  test('is not let out by a misspelt key, and an old album\'s own dates stop nothing', async () => {
    const build = card => pressAlbum(scratchAlbum({ 'content/cards/tide.json': { title: 'Tide', ...card } }))
    await expect(build({ drafts: true })).rejects.toThrow(/error: "drafts" is not a known key.*use "draft"/)
    await expect(build({ release: '2999-01-01' })).rejects.toThrow(/error: .*or "releaseDate"/)
    const old = scratchAlbum({ 'content/cards/tide.json': { title: 'Tide', date: '2019-03-05', releaseDate: 'March 2019' } })
    expect(await problemsIn(old)).toMatchObject([{ level: 'warning' }, { level: 'warning' }])
  })

  test.each([
    ['cards/salt.draft.json', { title: 'Salt' }, true], ['cards/PRIVATE salt.json', { title: 'Salt' }, true],
    ['pages/tour (WIP).md', 'May', true], ['cards/salt.draft.json', { title: 'Salt', draft: false }, false],
    ['cards/hidden-track.json', { title: 'Salt' }, false], ['cards/PRIVATE ROAD.json', { title: 'Private Road' }, false],
  ])('is not let out by a mark in the name %s with %j', async (file, content, stops) => {
    const report = new Report()
    await readForPressing(scratchAlbum({ [`content/${file}`]: content }), report)
    expect(report.problems.some(({ level, message }) => level === 'error' && message.includes('use "draft"'))).toBe(stops)
  })

  test('keeps its slug from a card that once had it', async () => {
    const pressing = await pressAlbum(weekly({ 'content/cards/tide.json': { title: 'Tide', formerSlugs: ['moon'] } }))
    expect(listed(pressing)).toEqual([['tide'], [['both', 'tide']]])
    expect(JSON.stringify(pressing.album)).not.toMatch(/moon/)
  })

  test('takes the album\'s day unless it has its own, and the site does not tell that day', async () => {
    const album = weekly({
      'content/album.json': { title: 'Sea', releaseDate: '25 March 2999' },
      'content/cards/moon.json': { title: 'Moon', releaseDate: '2001-01-01' },
    })
    const before = await pressAlbum(album)
    expect(listed(before)).toEqual([['moon'], []])
    expect(describeHeld(before.held, 'card')).toMatch(/due on 2999-03-25/)
    expect(JSON.stringify(before.album)).not.toMatch(/2999-|tide/i)
    expect(listed(await pressAlbum(album, undefined, '2999-03-25'))).toEqual([['moon', 'tide'], []])
    const live = await openEditor(album).press()
    expect(live.album.cards.map(({ heldUntil }) => heldUntil)).toEqual([undefined, 'draft', '2999-03-25'])
  })

  test('cannot be the only one', async () => {
    const album = scratchAlbum({ 'content/cards/tide.json': { title: 'Tide', draft: true } })
    await expect(pressAlbum(album)).rejects.toThrow(/No card is out on .*--date/)
  })

  test.each(['2027-02-30', '05/03/2027', 'soon'])('is not let out by a date of %s', async (releaseDate) => {
    const album = scratchAlbum({ 'content/cards/tide.json': { title: 'Tide', releaseDate } })
    await expect(pressAlbum(album)).rejects.toThrow(/tide\.json:3:3: error: "releaseDate" must be a day/)
    expect(() => parseDay(releaseDate)).toThrow(/--date must be a day/)
  })
})

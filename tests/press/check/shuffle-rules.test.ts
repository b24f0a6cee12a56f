import { range } from 'lodash-es'
import { expect, test } from 'vitest'
import { albumFromOutline, outlineOf } from '../../../core/album/outline.ts'
import { pressAlbum } from '../../../press/site/press-album.ts'
import { checkShuffle } from '../../../press/check/shuffle.ts'
import { describeProblem, Report } from '../../../press/system/problems.ts'
import { readAlbumLeniently } from '../../../press/album/read/source.ts'
import { scratchAlbum, toneWav } from '../../support/album.ts'
import { ALBUM, MOON, openEditor, TIDE } from '../../support/open-editor.ts'

const albumOf = (cards, album = {}) => scratchAlbum({
  [ALBUM]: { title: 'Sea', ...album },
  ...Object.fromEntries(cards.map((keys, index) =>
    [index ? `content/cards/c${index}.json` : TIDE, { title: `${index}`, audio: 'tide.wav', ...keys }])),
})

async function problemsIn(...album) {
  const report = new Report()
  checkShuffle(await readAlbumLeniently(albumOf(...album), report), report)
  return report.problems.map(describeProblem)
}

test('tags and openers reach the outline, in any spelling, and a card that is not out leaves no trace', async () => {
  const cards = [{ apart: 'Refrain, slow', formerSlugs: 'old' }, { apart: ['refrain', 'REFRAIN'] }, { draft: true }]
  const { album } = await pressAlbum(albumOf(cards, { openers: ['Old', 'c2'] }))
  expect(albumFromOutline(outlineOf(album, [])).cards.map(({ slug, apart, isOpener }) => [slug, apart, isOpener]))
    .toEqual([['c1', ['refrain'], undefined], ['tide', ['refrain', 'slow'], true]])
  expect(JSON.stringify(album)).not.toContain('"c2"')
})

test('check is silent where the rules can be kept', async () => {
  expect(await problemsIn(range(12).map(id => ({ apart: id < 3 ? ['refrain'] : [] })), { openers: 'tide' })).toEqual([])
})

test('check names the tag that bends, and no other', async () => {
  const cards = range(12).map(id => ({ apart: id < 8 ? ['slow'] : id < 10 ? ['solo'] : [] }))
  expect(await problemsIn(cards)).toEqual([expect.stringMatching(/json:\d+:\d+: warning: The 8 cards .* "slow" .*More than half/)])
})

test('check names what a tag clashes with', async () => {
  const cards = [['x', 'y'], ['x', 'z'], ['y', 'z'], []].map(apart => ({ apart }))
  expect((await problemsIn(cards)).join()).toMatch(/as "x" cannot always .* share the deal with "y", "z"/)
})

test.for([
  [[{ apart: 'refrain' }, { apart: 'refrain' }, { apart: 'refrian' }, {}], {}, /warning: No other card has the tag "refrian".*"refrain"/],
  [[{ apart: true }], {}, /warning: "apart.*must be a list of tags.*It is ignored/],
  [[{}], { openers: ['tied'] }, /album.json:\d+:\d+: error: "openers" names "tied".*Did you mean "tide"/],
])('%j with %j is explained', async ([cards, album, message]) => {
  expect(await problemsIn(cards, album)).toEqual([expect.stringMatching(message)])
})

test('the editor keeps the openers up with a rename and a removal, and refuses a card that is not there', async () => {
  const { set, run, json, undoably, expectRefusal } = openEditor(scratchAlbum({
    [ALBUM]: { title: 'Sea', openers: ['tide', 'moon'] }, [MOON]: { title: 'Moon' }, 'assets/audio/moon.wav': toneWav(1),
  }))
  await expectRefusal(() => set(ALBUM, 'openers', ['fog']), /"fog"/)
  await undoably(() => set(TIDE, 'slug', 'ebb'))
  await undoably(() => run({ name: 'remove', files: [MOON] }))
  expect(json(ALBUM).openers).toEqual(['ebb'])
})

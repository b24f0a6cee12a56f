import { expect, test } from 'vitest'
import { commandFor, followed, isInFile, isStale } from '../../../core/edit/unsaved.ts'

const card = (slug, values, formerPages = []) =>
  ({ file: `${slug}.json`, slug, page: slug, formerPages, title: values?.title ?? slug, values })
const viewOf = (...cards) => ({ album: { file: 'album.json', values: {} }, cards })
const typed = (view, path, value, was?) =>
  followed({ id: '1', kind: 'value', file: view.cards[0].file, path, value, was, isDue: true }, view)

test('work follows its card through a rename and its undo, and waits while the card is broken or gone', () => {
  const [before, renamed] = [viewOf(card('a', { title: 'Ebb' })), viewOf(card('b', { title: 'Ebb' }, ['a']))]
  const work = typed(before, ['notes'], 'Words')
  expect(commandFor(followed(work, renamed), renamed).edits[0].file).toBe('b.json')
  expect(followed(typed(renamed, ['notes'], 'Words'), before).file).toBe('a.json')

  for (const view of [viewOf(card('a', undefined)), viewOf(card('other', {}))]) {
    const waiting = followed(work, view)
    expect([commandFor(waiting, view), waiting.card.title]).toEqual([undefined, 'Ebb'])
    expect(commandFor(followed(waiting, before), before).edits[0]).toMatchObject({ file: 'a.json', value: 'Words' })
  }
})

test('work in a list keeps to its own item, and never lands on another', () => {
  const [ann, bo, cy] = ['Ann', 'Bo', 'Cy'].map(name => ({ name }))
  const listing = (...credits) => viewOf(card('a', { credits }))
  const work = typed(listing(ann, bo), ['credits', 1, 'role'], 'Drums')
  expect(followed(work, listing(bo, ann)).path).toEqual(['credits', 0, 'role'])
  expect(followed(work, listing(ann, { name: 'Beau' }))).toMatchObject({ path: work.path, lacks: undefined })
  expect(followed(work, listing(cy, ann)).lacks).toBe('item')

  const inTwin = typed(listing(ann, ann), ['credits', 1, 'role'], 'Drums')
  expect(followed(inTwin, listing(ann, bo)).path).toEqual(inTwin.path)

  const orphan = followed(work, listing(ann))
  expect(commandFor(followed(orphan, listing(ann, cy)), listing(ann, cy))).toBeUndefined()
  expect(followed(orphan, listing(ann, cy, bo))).toMatchObject({ path: ['credits', 2, 'role'], lacks: undefined })
})

test('a file that has the very value has it saved, and one that has a third makes it stale', () => {
  const work = typed(viewOf(card('a', { notes: 'Old' })), ['notes'], 'One\nTwo', 'Old')
  const standing = (notes) => {
    const view = viewOf(card('a', { notes }))
    return [isInFile(work, view), isStale(work, view)]
  }
  expect(['Old', 'One\nTwo', ['One', 'Two'], 'Theirs'].map(standing))
    .toEqual([[false, false], [true, false], [true, false], [false, true]])
})

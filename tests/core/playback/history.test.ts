import { expect, test } from 'vitest'
import { rehearsePlaying } from '../../support/rehearsal.ts'

const numbersOf = cards => cards?.map(({ slug }) => Number(slug.slice(5)))

test('cards that are jumped over are neither discards nor part of what the deck\'s end offers', async () => {
  const rehearsal = await rehearsePlaying({ durations: [2, 2, 2, 2, 2], isInOrder: true })
  rehearsal.player.skipTo({ deal: rehearsal.state.front.deal, index: 3 })
  await rehearsal.wait(3)
  expect([numbersOf(rehearsal.state.discards), rehearsal.state.finished]).toEqual([[0, 3], undefined])
  await rehearsal.wait(2)
  expect([rehearsal.state.discards, numbersOf(rehearsal.state.finished)]).toEqual([[], [0, 3, 4]])
})

test('a shuffle finishes no deck', async () => {
  const rehearsal = await rehearsePlaying({ durations: [2, 2, 2], isInOrder: true })
  await rehearsal.wait(2)
  rehearsal.player.shuffle()
  await rehearsal.wait(2)
  expect(rehearsal.state.finished).toBeUndefined()
})

test('the sleep timer finishes the deck if it ends on the last card', async () => {
  const rehearsal = await rehearsePlaying({ durations: [2, 2, 2], isInOrder: true })
  rehearsal.player.sleepAfter(4)
  await rehearsal.wait(6)
  expect([rehearsal.state.status, numbersOf(rehearsal.state.finished)]).toEqual(['stopped', [0, 1, 2]])
})

test('a stand-in is not on the discard pile while it plays', async () => {
  const rehearsal = await rehearsePlaying({ durations: [2, 2, 2], isInOrder: true, loadMs: ({ slug }) => slug === 'card-2' ? Infinity : 0 })
  await rehearsal.wait(4)
  expect([numbersOf([rehearsal.state.heard.standIn]), numbersOf(rehearsal.state.discards)]).toEqual([[0], [1]])
})

import { expect, test } from 'vitest'
import { findSinging, goToLine } from '../../../core/lyrics/index.ts'
import { cardAt } from '../../../core/order/dealer.ts'
import { rehearse } from '../../support/rehearsal.ts'

/** Each card has 1 s of pickup, 4 s of body and 2 s of tail. */
const LINES = [{ text: 'pickup', at: 0.5 }, { text: 'first', at: 2.5, until: 3 }, { text: 'last', at: 3.5 }, { text: 'tail', at: 5.5 }]

function sing() {
  const rehearsal = rehearse({ durations: [4, 4, 4], pickups: [1, 1, 1], tail: 2, isInOrder: true })
  const singing = () => findSinging(rehearsal.player, () => LINES)
  function lit() {
    const { place, index, isLit } = singing()
    return `${cardAt(place).slug.at(-1)} ${isLit ? LINES[index].text : '-'}`
  }
  async function follow(seconds) {
    const seen = [lit()]
    for (let waited = 0; waited < seconds; waited += 0.02) {
      await rehearsal.wait(0.02)
      if (lit() !== seen.at(-1)) seen.push(lit())
    }
    return seen
  }
  return { ...rehearsal, lit, follow, goTo: line => goToLine(rehearsal.player, singing().place, LINES[line].at) }
}

test('lines are lit in turn, in a pickup out of silence, in one over the card before, and in a tail', async () => {
  const { player, follow } = sing()
  player.play()
  expect(await follow(7)).toEqual(['0 -', '0 pickup', '0 first', '0 -', '0 last', '1 pickup', '0 tail', '1 first'])
})

test('a skip cuts the tail\'s line with the tail', async () => {
  const { player, wait, follow } = sing()
  player.play()
  await wait(3.8)
  player.next()
  expect(await follow(2.5)).toEqual(['0 last', '1 pickup', '1 first', '1 -'])
})

test('a tap goes to its line, plays a pickup whole, and leaves a pause as it is', async () => {
  const { player, wait, lit, follow, goTo } = sing()
  goTo(2)
  await wait(0.3)
  expect([player.snapshot.status, lit()]).toEqual(['playing', '0 last'])
  goTo(0)
  expect((await follow(2.9)).slice(-3)).toEqual(['0 -', '0 pickup', '0 first'])
  player.pause()
  goTo(2)
  await wait(0.3)
  expect([player.snapshot.status, lit()]).toEqual(['paused', '0 last'])
})

import { sum } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { cardAt } from '../../../core/order/dealer.ts'
import { gapsIn, heardIn, rehearse, rehearsePlaying } from '../../support/rehearsal.ts'
import { RATE } from '../../support/signals.ts'

const expectNoGap = rehearsal => expect([gapsIn(rehearsal), rehearsal.faults]).toEqual([[], []])

/** Plays three cards of 120 s, far more than is fetched ahead. `publish` takes every old file off the host. */
async function listening(lengths = []) {
  let released
  const rehearsal = rehearse({
    durations: [120, 120, 120],
    isInOrder: true,
    faultOf: card => released && !released.cards.includes(card) ? 'missing' : undefined,
    lookForRelease: async () => released && rehearsal.player.changeAlbum(released),
  })
  rehearsal.publish = () => released = { ...rehearsal.album, cards: rehearsal.album.cards.map((card, index) => rehearsal.remaster(card, lengths[index])) }
  rehearsal.player.play()
  await rehearsal.wait(2)
  return rehearsal
}

describe('after a remaster is published', () => {
  test('the card in play goes on from the same place, in one unbroken voice', async () => {
    const rehearsal = await listening()
    const released = rehearsal.publish()
    await rehearsal.wait(120)
    const [first, second] = rehearsal.voices
    expect([first.card.slug, second.card, second.from - first.zero]).toEqual(['card-0', released.cards[1], 120 * RATE])
    expect([rehearsal.state.album, rehearsal.state.trouble]).toEqual([released, undefined])
    expectNoGap(rehearsal)
  })

  test('a seek lands where it was meant to', async () => {
    const rehearsal = await listening()
    const released = rehearsal.publish()
    rehearsal.player.seek(90)
    await rehearsal.wait(2)
    expect([cardAt(rehearsal.state.heard), Math.floor(rehearsal.player.position())]).toEqual([released.cards[0], 91])
    expectNoGap(rehearsal)
  })

  test('a place that was saved before it is resumed', async () => {
    const rehearsal = await listening()
    const { cards } = rehearsal.album
    const released = rehearsal.publish()
    rehearsal.player.restore({ cards, index: 2, time: 60, heard: [cards[0]] })
    await rehearsal.wait(2)
    expect([cardAt(rehearsal.state.heard), Math.floor(rehearsal.player.position())]).toEqual([released.cards[2], 61])
    expect(rehearsal.state.discards).toEqual([released.cards[0]])
  })

  test('a card that has become too short ends on a beat, and the next follows', async () => {
    const rehearsal = await listening([8])
    rehearsal.publish()
    await rehearsal.wait(60)
    const [first, second] = rehearsal.voices
    expect([second.card.slug, (second.zero - first.zero) % (RATE / 2)]).toEqual(['card-1', 0])
    expectNoGap(rehearsal)
  })
})

test('a card that is gone is played out, a new one comes last, and later deals hold only the new album\'s', async () => {
  const rehearsal = await rehearsePlaying({ durations: [4, 4, 4, 4], isInOrder: true })
  const [, b, , d] = rehearsal.cards
  const cards = [rehearsal.remaster(d), b, rehearsal.remaster({ ...d, slug: 'new' })]
  rehearsal.player.changeAlbum({ ...rehearsal.album, cards })
  await rehearsal.wait(28)
  const heard = heardIn(rehearsal)
  expect([heard.slice(0, 4), heard.slice(4, 7).sort()]).toEqual([[0, 1, 4, 5], [1, 4, 5]])
  expectNoGap(rehearsal)
})

describe('an outline', () => {
  test.for([false, true])('plays whole by itself (host ignores Range: %s)', async (ignoresRange) => {
    const rehearsal = await rehearsePlaying({ durations: [16, 1, 60], isInOrder: true, isOutline: true, link: { ignoresRange } })
    await rehearsal.wait(70)
    expect(heardIn(rehearsal)).toEqual([0, 1, 2])
    expectNoGap(rehearsal)
  })

  test.for([0, 0.1, 0.5, 3])('gives way to the whole album after %f s, and no byte is fetched twice', async (wait) => {
    const rehearsal = rehearse({ durations: [32, 32], isInOrder: true, isOutline: true, link: { bytesPerSecond: 200_000 } })
    rehearsal.player.play()
    await rehearsal.wait(wait)
    rehearsal.player.changeAlbum(rehearsal.album)
    await rehearsal.wait(40)
    expect(heardIn(rehearsal)).toEqual([0, 1])
    expect(rehearsal.host.sent(/card-0/)).toBe(sum(rehearsal.cards[0].index.opus))
    expectNoGap(rehearsal)
  })
})

import { memoize } from 'lodash-es'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import CardFace from '../../components/card/CardFace.vue'
import { Swipe } from '../../directives/swipable.ts'
import { Table } from '../../table/table.ts'
import { cardsOf, mountOnDeck } from '../support/mount.ts'

const PATIENTLY = { timeout: 20_000 }
const slugs = selector => [...document.querySelectorAll(selector)].map(card => card.dataset.card)
const tap = selector => document.querySelector(selector).click()

/** A table on a player whose snapshot the test sets, and whose commands it watches */
async function stackedTable({ cards = cardsOf(3), state } = {}) {
  const deal = { id: 1, cards }
  const at = memoize(index => ({ deal, index }))
  let listener
  const player = {
    snapshot: { album: { cards }, status: 'stopped', heard: at(0), front: at(0), isReady: true, isBuffered: true, ...state },
    subscribe: added => (listener = added, () => {}),
    play: vi.fn(),
    next: vi.fn(),
  }
  const root = document.body.appendChild(document.createElement('div'))
  const table = new Table(root, player, '/base/')
  onTestFinished(() => [table.dispose(), root.remove()])
  table.onView = vi.fn()
  table.allowThrows(Swipe)
  await table.fetchArt()
  await expect.poll(() => slugs('[data-card]').length, PATIENTLY).toBe(Math.min(cards.length, 52))
  function setState(changes) {
    listener(player.snapshot = { ...player.snapshot, ...changes })
    return new Promise(resolve => setTimeout(resolve))
  }
  return { root, table, player, at, setState }
}

describe('the table', () => {
  test('starts face down, and a tap asks for the music', async () => {
    const { player } = await stackedTable()
    expect(slugs('[data-current]')).toEqual(['card-0'])
    expect(slugs('[data-swipable]')).toEqual([])
    tap('[data-current]')
    expect(player.play).toHaveBeenCalledOnce()
  })

  test('makes a card swipable only when its turn has finished', async () => {
    const { setState } = await stackedTable()
    await setState({ status: 'playing' })
    expect([slugs('[data-turning]'), slugs('[data-swipable]')]).toEqual([['card-0'], []])
    await expect.poll(() => slugs('[data-swipable=true]'), PATIENTLY).toEqual(['card-0'])
  })

  test('while playing, the pile advances and the face shows the notes', async () => {
    const { table, player } = await stackedTable({ state: { status: 'playing' } })
    tap('[data-card=card-2]')
    tap('[data-current]')
    expect(table.view.cards.filter(({ notesSide }) => notesSide).map(({ card }) => card.slug)).toEqual(['card-0'])
    expect(player.next).toHaveBeenCalledOnce()
    expect(player.play).not.toHaveBeenCalled()
  })

  test('follows the player to the next card, and back', async () => {
    const { table, setState, at } = await stackedTable({ state: { status: 'playing' } })
    const first = document.querySelector('[data-current]')
    await setState({ front: at(1) })
    expect([slugs('[data-thrown=true]'), slugs('[data-current]')]).toEqual([['card-0'], ['card-1']])
    await expect.poll(() => table.view.inTheAir, PATIENTLY).toEqual([])
    await setState({ front: at(0) })
    expect([first.dataset.current, first.style.visibility, slugs('[data-role=pile]')]).toEqual(['true', 'inherit', ['card-1', 'card-2']])
  })

  test('a tap during a riffle does not bring the new card up on its notes', async () => {
    const { table, player, setState } = await stackedTable({ state: { status: 'playing' } })
    const first = { deal: { id: 2, cards: player.snapshot.album.cards.toReversed(), isShuffled: true }, index: 0 }
    await setState({ front: first, heard: first })
    expect(document.querySelectorAll('.riffle')).toHaveLength(1)
    tap('[data-current]')
    expect(table.view.side).toBe('face')
  })

  test('thins the pile of a deck that is deeper than it shows', async () => {
    const { root, setState, at } = await stackedTable({ cards: cardsOf(1000) })
    const thickness = () => Number(root.style.getPropertyValue('--thickness'))
    expect(thickness()).toBe(1)
    await setState({ front: at(500) })
    expect(thickness()).toBe(0.5)
  })

  test('holds 52 of 1,000 cards, and one face', async () => {
    await stackedTable({ cards: cardsOf(1000) })
    await new Promise(resolve => setTimeout(resolve, 200))
    expect(slugs('[data-card]')).toHaveLength(52)
    expect(document.querySelectorAll('.face')).toHaveLength(1)
  })

  test('sets a title as text', async () => {
    await stackedTable({ cards: [{ ...cardsOf(1)[0], title: '<img src=x>' }], state: { status: 'playing' } })
    expect([document.querySelector('.face').textContent, document.querySelector('.face img')]).toEqual(['<img src=x>', null])
  })
})

describe('CardFace', () => {
  const front = { aspect: 0.625, sizes: [{ width: 160, file: 'small.webp' }, { width: 840, file: 'large.webp' }] }
  const face = card => mountOnDeck(CardFace, { props: { card: { ...cardsOf(1)[0], ...card } } }).wrapper

  test('offers every size of its art, and falls back on its title', async () => {
    const wrapper = face({ front, alt: 'A wave', title: '<b>Ebb</b>' })
    expect(wrapper.get('img').attributes()).toMatchObject({ alt: 'A wave', srcset: '/base/small.webp 160w, /base/large.webp 840w' })
    await wrapper.get('img').trigger('error')
    expect(wrapper.find('img').exists()).toBe(false)
    expect(wrapper.text()).toBe('<b>Ebb</b>')
  })

  test('mounts square art whole instead of cropping it', () => {
    expect(face({ front: { ...front, aspect: 1 } }).find('.window img').exists()).toBe(true)
    expect(face({ front }).find('.window img').exists()).toBe(false)
  })
})

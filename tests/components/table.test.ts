import { describe, expect, test } from 'vitest'
import CardFace from '../../components/card/CardFace.vue'
import DeckTable from '../../components/deck/DeckTable.vue'
import { cardsOf, mountOnDeck } from '../support/mount.ts'

const PATIENTLY = { timeout: 20_000 }
const slugs = (wrapper, selector) => wrapper.findAll(selector).map(card => card.attributes('data-card'))

async function stackedTable(options) {
  const mounted = mountOnDeck(DeckTable, options)
  await expect.poll(() => slugs(mounted.wrapper, '[data-card]').length, PATIENTLY).toBe(Math.min(options?.cards?.length ?? 3, 52))
  return mounted
}

describe('DeckTable', () => {
  test('starts face down, and a tap asks for the music', async () => {
    const { wrapper, deck } = await stackedTable()
    expect(slugs(wrapper, '[data-current]')).toEqual(['card-0'])
    expect(slugs(wrapper, '[data-swipable]')).toEqual([])
    await wrapper.get('[data-current]').trigger('click')
    expect(deck.play).toHaveBeenCalledOnce()
  })

  test('makes a card swipable only when its turn has finished', async () => {
    const { wrapper, setState } = await stackedTable()
    await setState({ status: 'playing' })
    expect(slugs(wrapper, '[data-swipable]')).toEqual([])
    await expect.poll(() => slugs(wrapper, '[data-swipable=true]'), PATIENTLY).toEqual(['card-0'])
  })

  test('while playing, the pile advances and the face shows the notes', async () => {
    const { wrapper, deck } = await stackedTable({ state: { status: 'playing' } })
    await wrapper.get('[data-card=card-2]').trigger('click')
    await wrapper.get('[data-current]').trigger('click')
    expect(wrapper.text()).toContain('Notes 0')
    expect(deck.next).toHaveBeenCalledOnce()
    expect(deck.play).not.toHaveBeenCalled()
  })

  test('follows the player to the next card', async () => {
    const { wrapper, setState, at } = await stackedTable({ state: { status: 'playing' } })
    await setState({ front: at(1) })
    expect(slugs(wrapper, '[data-thrown=true]')).toEqual(['card-0'])
    expect(slugs(wrapper, '[data-current]')).toEqual(['card-1'])
  })

  test('thins the pile of a deck that is deeper than it shows', async () => {
    const { wrapper, setState, at } = await stackedTable({ cards: cardsOf(1000) })
    const thickness = () => Number(wrapper.get('.cloth').element.style.getPropertyValue('--thickness'))
    expect(thickness()).toBe(1)
    await setState({ front: at(500) })
    expect(thickness()).toBe(0.5)
  })

  test('mounts 52 of 1,000 cards, and one face', async () => {
    const { wrapper } = await stackedTable({ cards: cardsOf(1000) })
    await new Promise(resolve => setTimeout(resolve, 200))
    expect(slugs(wrapper, '[data-card]')).toHaveLength(52)
    expect(wrapper.findAllComponents(CardFace)).toHaveLength(1)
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

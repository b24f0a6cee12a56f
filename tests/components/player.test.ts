import { expect, test } from 'vitest'
import { nextTick } from 'vue'
import CardNotes from '../../components/card/CardNotes.vue'
import NowPlaying from '../../components/player/NowPlaying.vue'
import PlayerTransport from '../../components/player/PlayerTransport.vue'
import SeekBar from '../../components/player/SeekBar.vue'
import ShuffleBar from '../../components/player/ShuffleBar.vue'
import VolumeControl from '../../components/player/VolumeControl.vue'
import QueueList from '../../components/queue/QueueList.vue'
import QueueRow from '../../components/queue/QueueRow.vue'
import { cardsOf, mountOnDeck } from '../support/mount.ts'

test('the buttons ask, and show only what the player confirmed', async () => {
  const { wrapper, deck, setState } = mountOnDeck(PlayerTransport)
  await wrapper.get('[aria-label=Play]').trigger('click')
  expect(wrapper.find('[aria-label=Pause]').exists()).toBe(false)
  await setState({ status: 'playing' })
  for (const name of ['Pause', 'Next']) await wrapper.get(`[aria-label=${name}]`).trigger('click')
  for (const command of [deck.play, deck.pause, deck.next]) expect(command).toHaveBeenCalledOnce()
})

test('the caption names the card that is heard, not the one that is waiting', async () => {
  const { wrapper, setState, at } = mountOnDeck(NowPlaying)
  await setState({ status: 'playing', heard: at(1), front: at(2) })
  expect(wrapper.get('h2').text()).toBe('Title 1')
  expect(wrapper.text()).toContain('Card 2 of 3')
})

test.for([[52, 'An album of 52 cards, in any of 8\u00A0×\u00A010⁶⁷ orders.'], [6, 'in any of 720 orders'], [1, 'An album of one card']])(
  'before the first turn of %i cards, the caption says what the album is, and keeps the title back', ([count, line]) => {
    const { wrapper } = mountOnDeck(NowPlaying, { cards: cardsOf(count) })
    expect(wrapper.text()).toContain(line)
    expect(wrapper.text()).not.toContain('Title')
  })

test('the seek bar shows what has played and what has loaded', () => {
  const { wrapper } = mountOnDeck(SeekBar, { position: 8, state: { loaded: 0.6 } })
  expect(wrapper.get('.played').attributes('style')).toContain('75.00%')
  expect(wrapper.get('.loaded').attributes('style')).toContain('40.00%')
  expect(wrapper.get('input').attributes('aria-valuetext')).toBe('0:08 of 0:32')
})

test('the bar for the whole shuffle has one segment for each card, and counts the cards before', async () => {
  const { wrapper, setState, at } = mountOnDeck(ShuffleBar, { cards: cardsOf(200), position: 5 })
  await setState({ heard: at(2), front: at(2) })
  expect(wrapper.findAll('path').map(path => path.attributes('d').split('M').length - 1)).toEqual([197, 2, 1])
  expect(wrapper.findAll('time').map(time => time.text())).toEqual(['1:09', '1:46:40'])
})

test('a queue of 1,000 cards mounts only the rows in view, and keys reach the last', async () => {
  const cards = cardsOf(1000)
  const { wrapper, deck, at } = mountOnDeck(QueueList, { cards })
  await wrapper.get('button').trigger('keydown', { key: 'End' })
  await nextTick()
  expect(wrapper.findAll('li').length).toBeLessThan(20)
  expect(document.activeElement.textContent).toContain('Title 999')
  document.activeElement.click()
  expect(deck.skipTo).toHaveBeenCalledWith(at(999))
  expect(deck.play).toHaveBeenCalledOnce()
})

test('a drag on the waveform that lasts over a join seeks nowhere', async () => {
  const { wrapper, deck, setState, at } = mountOnDeck(SeekBar, { state: { status: 'playing' } })
  const slider = wrapper.get('input')
  Object.assign(slider.element, { setPointerCapture() {}, getBoundingClientRect: () => ({ left: 0, width: 100 }) })
  async function drag(meanwhile) {
    await slider.trigger('pointerdown', { button: 0, clientX: 25 })
    await meanwhile?.()
    await slider.trigger('input')
    await slider.trigger('pointerup', { clientX: 50 })
  }
  await drag(() => setState({ heard: at(1), front: at(1) }))
  expect(deck.seek).not.toHaveBeenCalled()
  await drag()
  expect(deck.seek.mock.calls).toEqual([[16]])
})

test('a card of 19.6 s lasts 0:20 wherever that is said', () => {
  const cards = [{ ...cardsOf(1)[0], duration: 19.6 }]
  const shown = [[SeekBar], [CardNotes, { card: cards[0] }], [QueueRow, { card: cards[0], number: 1, isHeard: false }]]
  for (const [component, props] of shown) expect(mountOnDeck(component, { cards, props }).wrapper.text()).toContain('0:20')
})

test('one step up on a muted volume goes on from the level that was set', async () => {
  const { wrapper, deck } = mountOnDeck(VolumeControl, { state: { volume: 0.6, isMuted: true } })
  await wrapper.get('input').setValue(5)
  expect([deck.setVolume.mock.calls, deck.setMuted.mock.calls]).toEqual([[[0.65]], [[false]]])
})

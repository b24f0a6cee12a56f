import { expect, test } from 'vitest'
import NowPlaying from '../../components/player/NowPlaying.vue'
import PlayerTransport from '../../components/player/PlayerTransport.vue'
import { mountOnDeck } from '../support/mount.ts'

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

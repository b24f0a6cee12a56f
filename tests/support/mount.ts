import { mount } from '@vue/test-utils'
import { memoize, range } from 'lodash-es'
import { onTestFinished, vi } from 'vitest'
import { shallowRef, toValue } from 'vue'
import { createSite, SITE } from '../../composables/album/useAlbum.ts'
import { TEXT } from '../../composables/album/useText.ts'
import { PARTIES } from '../../composables/party/useParty.ts'
import { COMMANDS, createDeck, DECK } from '../../composables/player/useDeck.ts'
import { VIEW } from '../../composables/view/useView.ts'
import { ENGLISH } from '../../text/catalogue/index.ts'
import { createText } from '../../text/format.ts'

export const cardsOf = count => range(count).map(index => ({ slug: `card-${index}`, title: `Title ${index}`, duration: 32, tail: 0, peaks: '0hz'.repeat(32), notes: `Notes ${index}` }))

/** Mounts a component over a deck whose state the test sets, and whose commands it watches. */
export function mountOnDeck(component, { cards = cardsOf(3), props, position = 0, state: initial } = {}) {
  const deal = { id: 1, cards }
  const at = memoize(index => ({ deal, index }))
  const state = shallowRef({ status: 'stopped', heard: at(0), front: at(0), loaded: 1, isReady: true, isBuffered: true, isLoading: false, isBlocked: false, discards: [], ...initial })
  const commands = { ...Object.fromEntries(COMMANDS.map(name => [name, vi.fn()])), position: () => toValue(position) }
  const deck = createDeck(state, commands)
  const site = createSite({ title: 'Album', lang: 'en', orders: [], cards }, '/base/')
  const provide = { [DECK]: deck, [SITE]: site, [TEXT]: createText(ENGLISH), [VIEW]: { showPanel: vi.fn() } }
  provide[PARTIES] = { state: shallowRef({ phase: 'none' }) }
  const wrapper = mount(component, {
    props,
    attachTo: document.body,
    global: { stubs: { DeckHalo: true }, provide },
  })
  onTestFinished(() => wrapper.unmount())
  const setState = (changes) => {
    state.value = { ...state.value, ...changes }
    return wrapper.vm.$nextTick()
  }
  return { wrapper, deck: { ...deck, ...commands }, at, setState }
}

import { promiseTimeout, useTimeoutFn } from '@vueuse/core'
import { computed, defineComponent, onMounted, provide, ref, type VNode } from 'vue'
import { createDeck, type Deck, DECK, useDeck } from '../../composables/player/useDeck.ts'

/** The same deck, with no state until a task after the page has joined the player */
function useDeckLater(deck: Deck): Deck {
  const hasJoined = ref(false)
  const joining = useTimeoutFn(() => hasJoined.value = true, 0, { immediate: false })
  onMounted(() => joining.start())
  const { setOffer, table, turn } = deck
  const state = computed(() => hasJoined.value ? deck.state.value : undefined)
  return { ...createDeck(state, deck), setOffer, table, turn }
}

/**
 * A part of the prerendered page, which Vue takes over in one task, and fills with the player's state in another.
 * The whole page at once would hold up the cards, which are moving by then. The page mounts once all parts have.
 */
export default defineComponent({
  name: 'JoinsInTurn',
  props: {
    /** It works before Vue has come, and so must change hands in the very task in which the page joins the player. */
    isLast: Boolean,
  },
  setup(props, { slots }) {
    const deck = useDeck()
    const render = (): VNode[] | undefined => slots.default?.()
    if (import.meta.server || deck.state.value) return render
    if (props.isLast) return promiseTimeout(0).then(() => promiseTimeout(0)).then(() => render)
    provide(DECK, useDeckLater(deck))
    return promiseTimeout(0).then(() => render)
  },
})

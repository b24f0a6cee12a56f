import { computed, inject, type InjectionKey, ref, type Ref, shallowRef, watch } from 'vue'
import { type Card, cardAt, type Player, type Snapshot } from '../../core/index.ts'

/** `notes` is the back again, with the notes on it. */
export type Side = 'back' | 'face' | 'notes'

export const COMMANDS = [
  'play', 'pause', 'stop', 'next', 'previous', 'skipTo', 'seek', 'step', 'shuffle', 'arrange', 'reorder', 'draw',
  'restore', 'bookmark', 'position', 'sleepAfter', 'sleepsIn', 'setVolume', 'setMuted', 'setSavesData', 'prefetch',
  'tap',
] as const

export type Commands = Pick<Player, typeof COMMANDS[number]>

export interface Deck extends Commands {
  /** Empty until the page runs in a browser, since each visitor gets an order of their own. */
  state: Readonly<Ref<Snapshot | undefined>>
  /** The order on the table */
  order: Readonly<Ref<readonly Card[]>>
  heardCard: Readonly<Ref<Card | undefined>>
  /** None while that card lies face down */
  heardTitle: Readonly<Ref<string | undefined>>
  isPlaying: Readonly<Ref<boolean>>
  topSide: Readonly<Ref<Side>>
  /** While the page offers another order, Play calls this to take it up. */
  setOffer: (take?: () => void) => void
  toggle: () => void
  /** What a tap on the top card does */
  turn: () => void
  /** Plays a card from where it lies in this order. */
  listenTo: (card: Card) => void
}

export const DECK: InjectionKey<Deck> = Symbol('deck')

export function createDeck(state: Deck['state'], commands: Commands): Deck {
  const isPlaying = computed(() => state.value?.status === 'playing')
  const isAtStart = computed(() => state.value?.status === 'stopped' || !!state.value?.isWaiting)
  const isFaceDown = computed(() => {
    const now = state.value
    // A card stays face down while it loads and another plays on.
    return !now || isAtStart.value || (now.isLoading && now.front !== now.heard)
  })
  const heardCard = computed(() => state.value && cardAt(state.value.heard))
  const showsNotes = ref(false)
  const topSlug = (): string | undefined => state.value && cardAt(state.value.front).slug
  watch([topSlug, isFaceDown], () => showsNotes.value = false, { flush: 'sync' })
  const takeOffer = shallowRef<() => void>()

  function play(): void {
    if (takeOffer.value && !isPlaying.value) takeOffer.value()
    else commands.play()
  }

  return {
    ...commands,
    play,
    setOffer: take => takeOffer.value = take,
    state,
    isPlaying,
    order: computed(() => state.value?.front.deal.cards ?? []),
    heardCard,
    heardTitle: computed(() => isAtStart.value ? undefined : heardCard.value?.title),
    topSide: computed(() => isFaceDown.value ? 'back' : showsNotes.value ? 'notes' : 'face'),
    toggle: () => isPlaying.value ? commands.pause() : play(),
    turn() {
      if (isFaceDown.value) play()
      else showsNotes.value = !showsNotes.value
    },
    listenTo(card) {
      const deal = state.value?.front.deal
      const index = deal?.cards.findIndex(({ slug }) => slug === card.slug) ?? -1
      if (!deal || index < 0) return
      commands.skipTo({ deal, index })
      commands.play()
    },
  }
}

export const useDeck = (): Deck => inject(DECK)!

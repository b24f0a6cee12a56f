import { computed, inject, type InjectionKey, type Ref, type ShallowRef, shallowRef } from 'vue'
import { type Card, cardAt, type Player, type Snapshot } from '../../core/index.ts'
import { isAtStart } from '../../table/layout.ts'
import type { Table } from '../../table/table.ts'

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
  /** While the page offers another order, Play calls this to take it up. */
  setOffer: (take?: () => void) => void
  toggle: () => void
  /** The one that is laid, if this page has one */
  table: ShallowRef<Table | undefined>
  /** What a tap on the top card does */
  turn: () => void
  /** Plays a card from where it lies in this order. */
  listenTo: (card: Card) => void
}

export const DECK: InjectionKey<Deck> = Symbol('deck')

export function createDeck(state: Deck['state'], commands: Commands): Deck {
  const isPlaying = computed(() => state.value?.status === 'playing')
  const heardCard = computed(() => state.value && cardAt(state.value.heard))
  const table = shallowRef<Table>()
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
    heardTitle: computed(() => !state.value || isAtStart(state.value) ? undefined : heardCard.value?.title),
    toggle: () => isPlaying.value ? commands.pause() : play(),
    table,
    turn() {
      if (table.value) table.value.turn()
      else if (state.value && isAtStart(state.value)) play()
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

import { computed, inject, type InjectionKey, onMounted, provide, ref, type Ref, shallowRef, watch } from 'vue'
import type { Card } from '../core/album/pressed.ts'
import { cardAt } from '../core/order/dealer.ts'
import { createBrowserPlayer } from '../core/playback/browser-player.ts'
import type { Player } from '../core/playback/player.ts'
import type { Snapshot } from '../core/playback/snapshot.ts'
import type { Mixer } from '../core/sound/mixer.ts'
import type { Site } from './useAlbum.ts'

/** `notes` is the back again, with the notes on it. */
export type Side = 'back' | 'face' | 'notes'

export type Commands = Pick<Player, 'play' | 'pause' | 'stop' | 'next' | 'previous' | 'skipTo' | 'seek' | 'step' | 'shuffle' | 'arrange' | 'position'>

export interface Deck extends Commands {
  /** Empty until the page runs in a browser, since each visitor gets an order of their own. */
  state: Readonly<Ref<Snapshot | undefined>>
  heardCard: Readonly<Ref<Card | undefined>>
  isPlaying: Readonly<Ref<boolean>>
  topSide: Readonly<Ref<Side>>
  toggle: () => void
  /** What a tap on the top card does */
  turn: () => void
  /** Plays a card from where it lies in this order. */
  listenTo: (card: Card) => void
}

export const DECK: InjectionKey<Deck> = Symbol('deck')

export function createDeck(state: Deck['state'], commands: Commands): Deck {
  const isPlaying = computed(() => state.value?.status === 'playing')
  const isFaceDown = computed(() => {
    const now = state.value
    // A card stays face down while it loads and another plays on.
    return !now || now.status === 'stopped' || (now.isLoading && now.front !== now.heard)
  })
  const showsNotes = ref(false)
  watch([() => state.value?.front, isFaceDown], () => showsNotes.value = false, { flush: 'sync' })

  return {
    ...commands,
    state,
    isPlaying,
    heardCard: computed(() => state.value && cardAt(state.value.heard)),
    topSide: computed(() => isFaceDown.value ? 'back' : showsNotes.value ? 'notes' : 'face'),
    toggle: () => isPlaying.value ? commands.pause() : commands.play(),
    turn() {
      if (isFaceDown.value) commands.play()
      else showsNotes.value = !showsNotes.value
    },
    listenTo(card) {
      const deal = state.value?.front.deal
      if (!deal) return
      commands.skipTo({ deal, index: deal.cards.indexOf(card) })
      commands.play()
    },
  }
}

/** Call it once, above the pages: the player lives as long as the site is open. */
export function provideDeck({ album, baseUrl }: Site): { deck: Deck, mixer: Readonly<Ref<Mixer | undefined>> } {
  const state = shallowRef<Snapshot>()
  const mixer = shallowRef<Mixer>()
  let player: Player | undefined
  onMounted(() => {
    ({ player, mixer: mixer.value } = createBrowserPlayer(album, baseUrl, snapshot => state.value = snapshot))
  })
  const deck = createDeck(state, {
    play: () => player?.play(),
    pause: () => player?.pause(),
    stop: () => player?.stop(),
    next: () => player?.next(),
    previous: () => player?.previous(),
    skipTo: place => player?.skipTo(place),
    seek: time => player?.seek(time),
    step: distance => player?.step(distance),
    shuffle: () => player?.shuffle(),
    arrange: (cards, time) => player?.arrange(cards, time),
    position: () => player?.position() ?? 0,
  })
  provide(DECK, deck)
  return { deck, mixer }
}

export const useDeck = (): Deck => inject(DECK)!

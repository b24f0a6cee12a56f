import { inject, type InjectionKey, onMounted, provide, type Ref, shallowRef } from 'vue'
import type { Album } from '../core/album/pressed.ts'
import { createBrowserPlayer } from '../core/playback/browser-player.ts'
import type { Player } from '../core/playback/player.ts'
import type { Snapshot } from '../core/playback/snapshot.ts'

export interface Deck extends Pick<Player, 'play' | 'pause' | 'next' | 'shuffle'> {
  /** Empty until the page runs in a browser, since each visitor gets an order of their own. */
  state: Readonly<Ref<Snapshot | undefined>>
}

export const DECK: InjectionKey<Deck> = Symbol('deck')

/** Call it once, above the pages: the player lives as long as the site is open. */
export function provideDeck(album: Album, baseUrl: string): void {
  const state = shallowRef<Snapshot>()
  let player: Player | undefined
  onMounted(() => {
    player = createBrowserPlayer(album, baseUrl, snapshot => state.value = snapshot)
  })
  provide(DECK, {
    state,
    play: () => player?.play(),
    pause: () => player?.pause(),
    next: () => player?.next(),
    shuffle: () => player?.shuffle(),
  })
}

export const useDeck = (): Deck => inject(DECK)!

import { useDocumentVisibility, useEventListener, useIntervalFn } from '@vueuse/core'
import { watch } from 'vue'
import { type Bookmark, openBookmark, saveBookmark } from '../../core/index.ts'
import { recall, remember } from '../../startup/storage.ts'
import type { Site } from '../album/useAlbum.ts'
import type { Deck } from '../player/useDeck.ts'

const SAVE_MS = 5000

/** One host may hold several albums. */
export const placeKeyOf = (baseUrl: string): string => `shuffledeck:place:${baseUrl}`

/** Keeps the listener's place in storage, while `maySave` allows it. Gives the place that the last visit left. */
export function useSavedPlace(deck: Deck, { album, baseUrl }: Site, maySave: () => boolean): Bookmark | undefined {
  const key = placeKeyOf(baseUrl)

  function save(): void {
    if (maySave()) remember(key, saveBookmark(deck.bookmark()))
  }

  function saveIfPlaying(): void {
    if (deck.isPlaying.value) save()
  }

  // In a task of its own, since a card is about to move.
  watch([() => deck.state.value?.front, () => deck.state.value?.moves, deck.isPlaying], () => setTimeout(save))
  useIntervalFn(saveIfPlaying, SAVE_MS)
  useEventListener('pagehide', saveIfPlaying)
  watch(useDocumentVisibility(), saveIfPlaying)
  return openBookmark(recall(key), album.value.cards)
}

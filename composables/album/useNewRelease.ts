import { useRuntimeConfig } from '#imports'
import { useDocumentVisibility } from '@vueuse/core'
import { watch } from 'vue'
import { fetchAlbum, fetchRelease } from '../../core/index.ts'
import type { Deck } from '../player/useDeck.ts'
import type { Site } from './useAlbum.ts'

/**
 * A host drops the old files when the band publishes again. So when a card fails, this looks for
 * a new release, and moves the open page over to its cards, so that the music goes on.
 */
export function useNewRelease(deck: Deck, { album, baseUrl }: Site): void {
  let { albumFile } = useRuntimeConfig().public
  let isLooking = false

  async function look(): Promise<void> {
    const release = await fetchRelease(baseUrl)
    if (release.version !== 1 || release.album === albumFile) return
    const { cards, probe, back, bpm, beatsPerBar, skipOn } = await fetchAlbum(baseUrl + release.album)
    // A card that has not changed keeps its identity, and so its buffered sound.
    const known = new Map(album.cards.map(card => [JSON.stringify(card), card]))
    Object.assign(album, { back, probe, bpm, beatsPerBar, skipOn, cards: cards.map(card => known.get(JSON.stringify(card)) ?? card) })
    albumFile = release.album
    deck.changeDeck(album.cards)
  }

  function lookUnlessBusy(): void {
    if (isLooking) return
    isLooking = true
    // In an outage this fails too, and the next failure of a card brings another look.
    look().catch(() => {}).finally(() => isLooking = false)
  }

  watch(() => deck.state.value?.failures, failures => failures && lookUnlessBusy())
  // A release may take no file away. A saved copy keeps to its own release until the listener updates it.
  watch(useDocumentVisibility(), visibility => visibility === 'visible' && !navigator.serviceWorker?.controller && lookUnlessBusy())
}

import { computed, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import type { Card } from '../../core/album/pressed.ts'
import { giveHeadStart } from '../../core/sound/head-start.ts'

/** Rows that scroll past are not worth fetching. */
const AT_REST_MS = 400

/** Fetches the openings of the cards in view, while the music needs nothing, so that a tap on one is heard at once. */
export function useHeadStart(inView: () => readonly Card[]): void {
  const { baseUrl } = useAlbum()
  const { state, heardCard } = useDeck()
  const isIdle = computed(() => state.value!.isIdle)
  watch([inView, isIdle], ([cards], _, onCleanup) => {
    if (!isIdle.value) return
    const request = new AbortController()
    // Without a head start, a card merely loads when it is picked.
    const timer = setTimeout(() => giveHeadStart(cards.filter(card => card !== heardCard.value), baseUrl, request.signal).catch(() => {}), AT_REST_MS)
    onCleanup(() => {
      clearTimeout(timer)
      request.abort()
    })
  }, { immediate: true })
}

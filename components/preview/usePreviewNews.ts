import { useEventSource } from '@vueuse/core'
import { computed, type ComputedRef, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { PREVIEW_PATHS, type PreviewNews } from '../../core/index.ts'

/** Follows the preview's server: reloads for a new edition, and then lays the changed card face up. */
export function usePreviewNews(): ComputedRef<PreviewNews['problems']> {
  const { album, baseUrl } = useAlbum()
  const deck = useDeck()
  const { data, status } = useEventSource(baseUrl + PREVIEW_PATHS.events, [], { autoReconnect: true })
  const news = computed<PreviewNews | undefined>(() => data.value ? JSON.parse(data.value) : undefined)

  watch(() => news.value?.edition, (edition) => {
    if (edition !== (album.value as { edition?: string }).edition) return location.reload()
    const changed = album.value.cards.find(({ slug }) => slug === news.value!.changed)
    if (!changed) return
    deck.arrange([changed])
    deck.play()
    deck.pause()
  })

  return computed(() => news.value && status.value !== 'OPEN'
    ? [{ level: 'error', text: 'The preview has stopped. Run shuffledeck dev again.' }]
    : news.value?.problems ?? [])
}

import { onUnmounted, watch } from 'vue'
import { useDeck } from './useDeck.ts'
import type { Card } from '../../core/index.ts'

/** Rows that scroll past are not worth fetching. */
const AT_REST_MS = 400

/** Has the starts of the cards in view fetched, so that a tap on one is heard at once. */
export function usePrefetch(inView: () => readonly Card[]): void {
  const { prefetch } = useDeck()
  watch(inView, (cards, _, onCleanup) => {
    const timer = setTimeout(() => prefetch(cards), AT_REST_MS)
    onCleanup(() => clearTimeout(timer))
  }, { immediate: true })
  onUnmounted(() => prefetch([]))
}

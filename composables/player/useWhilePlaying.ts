import { useDocumentVisibility } from '@vueuse/core'
import { computed, type ComputedRef, watch } from 'vue'
import { useDeck } from './useDeck.ts'

/** True while there is something to animate, and someone who could see it. */
export function useIsLive(): ComputedRef<boolean> {
  const { isPlaying } = useDeck()
  const visibility = useDocumentVisibility()
  return computed(() => isPlaying.value && visibility.value === 'visible')
}

/** Calls back when the player's state changes, and at an interval while it is live. */
export function useWhilePlaying(intervalMs: number, callback: () => void): void {
  const isLive = useIsLive()
  watch([useDeck().state, isLive], (_, __, onCleanup) => {
    callback()
    if (!isLive.value) return
    const timer = setInterval(callback, intervalMs)
    onCleanup(() => clearInterval(timer))
  }, { immediate: true })
}

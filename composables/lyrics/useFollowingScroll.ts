import { useEventListener, useMediaQuery, useResizeObserver, useTimeoutFn } from '@vueuse/core'
import { type Ref, watch } from 'vue'

/** A reader who scrolls by hand is left in peace for this long. */
const PEACE_MS = 4000
/** Of the way down the list. More is shown of what comes than of what has been. */
const RESTING_PLACE = 0.4

/**
 * Keeps one child of a list in view.
 * @param subject When it changes, the list starts afresh and does not glide.
 * @returns Ends the reader's peace.
 */
export function useFollowingScroll(
  scroller: Readonly<Ref<HTMLElement | null>>, index: () => number, subject: () => unknown,
): () => void {
  const prefersStillness = useMediaQuery('(prefers-reduced-motion: reduce)')
  const peace = useTimeoutFn(() => follow(true), PEACE_MS, { immediate: false })

  function follow(glides: boolean): void {
    const list = scroller.value
    const line = list?.children[index()] as HTMLElement | undefined
    if (!line || peace.isPending.value) return
    const top = line.offsetTop - Math.max(0, RESTING_PLACE * (list!.clientHeight - line.offsetHeight))
    list!.scrollTo({ top, behavior: glides && !prefersStillness.value ? 'smooth' : 'instant' })
  }

  useEventListener(scroller, ['wheel', 'touchmove', 'keydown', 'pointerdown'], () => peace.start(), { passive: true })
  useResizeObserver(scroller, () => follow(false))
  watch([index, subject], ([, now], [, before]) => {
    if (now !== before) {
      peace.stop()
      scroller.value?.scrollTo({ top: 0 })
    }
    follow(now === before)
  }, { flush: 'post' })
  return peace.stop
}

import { useMediaQuery } from '@vueuse/core'
import { readonly, ref, type Ref, watch } from 'vue'
import type { Seconds } from '../../core/index.ts'
import { useDeck } from './useDeck.ts'
import { useIsLive } from './useWhilePlaying.ts'

/** So that a timer that runs a little early still finds the new second */
const PAST_THE_TICK: Seconds = 0.03

/**
 * The time in the card that is heard. Each change costs the page a frame, so all that show it change together:
 * on whole seconds, or on parts of them where motion is welcome.
 */
export function usePosition(ticksASecond: number = 1): Readonly<Ref<Seconds>> {
  const deck = useDeck()
  const isLive = useIsLive()
  const prefersStillness = useMediaQuery('(prefers-reduced-motion: reduce)')
  const position = ref(0)
  const course = [() => deck.state.value?.heard, () => deck.state.value?.moves, () => deck.state.value?.isLoading]
  watch([...course, isLive], (_, __, onCleanup) => {
    let timer: ReturnType<typeof setTimeout>
    (function tick(): void {
      position.value = deck.position()
      const step = prefersStillness.value ? 1 : 1 / ticksASecond
      if (isLive.value) timer = setTimeout(tick, 1000 * (step - position.value % step + PAST_THE_TICK))
    })()
    onCleanup(() => clearTimeout(timer))
  }, { immediate: true })
  return readonly(position)
}

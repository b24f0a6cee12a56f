import { useTimeoutFn } from '@vueuse/core'
import { computed, type Ref, ref, watch } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import type { Fault, Trouble } from '../../core/index.ts'

const LEFT_OUT_MS = 7000

const CAUSES: Record<Fault, string> = {
  network: 'the connection is failing',
  server: 'the server has a fault',
  missing: 'its sound is missing',
  damaged: 'its sound arrives damaged',
}

function describe({ card, fault, isLeftOut }: Trouble): string {
  if (!fault) return `“${card.title}” is slow to load. Another card is standing in.`
  if (isLeftOut) return `“${card.title}” is left out: ${CAUSES[fault]}.`
  return `“${card.title}” will not load: ${navigator.onLine ? CAUSES[fault] : 'you are offline'}. Trying again.`
}

/** Why the music is not following the order. A card that is left out is news for a few seconds, however long the next one is. */
export function useTroubleText(): Readonly<Ref<string | undefined>> {
  const { state } = useDeck()
  const leftOut = ref<string>()
  const { start } = useTimeoutFn(() => leftOut.value = undefined, LEFT_OUT_MS, { immediate: false })
  const trouble = computed(() => state.value?.trouble)
  watch(trouble, (now) => {
    if (!now?.isLeftOut) return
    leftOut.value = describe(now)
    start()
  })
  return computed(() => trouble.value && !trouble.value.isLeftOut ? describe(trouble.value) : leftOut.value)
}

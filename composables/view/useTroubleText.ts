import { useTimeoutFn } from '@vueuse/core'
import { computed, type Ref, ref, watch } from 'vue'
import { useText } from '../album/useText.ts'
import type { Deck } from '../player/useDeck.ts'
import type { Fault, Trouble } from '../../core/index.ts'
import type { LineName } from '../../text/wording.ts'

const LEFT_OUT_MS = 7000

const CAUSES: Record<Fault, LineName> = {
  network: 'causeNetwork', server: 'causeServer', missing: 'causeMissing', damaged: 'causeDamaged',
}

/** Why the music is not following the order. A card that is left out is news for a few seconds only. */
export function useTroubleText({ state }: Deck): Readonly<Ref<string | undefined>> {
  const { t } = useText()
  const leftOut = ref<string>()
  const { start } = useTimeoutFn(() => leftOut.value = undefined, LEFT_OUT_MS, { immediate: false })
  const trouble = computed(() => state.value?.trouble)

  function describe({ card: { title }, fault, isLeftOut }: Trouble): string {
    if (!fault) return t('cardIsSlow', { title })
    if (isLeftOut) return t('cardIsLeftOut', { title, cause: t(CAUSES[fault]) })
    return t('cardWillNotLoad', { title, cause: t(navigator.onLine ? CAUSES[fault] : 'causeOffline') })
  }

  watch(trouble, (now) => {
    if (!now?.isLeftOut) return
    leftOut.value = describe(now)
    start()
  })
  return computed(() => trouble.value && !trouble.value.isLeftOut ? describe(trouble.value) : leftOut.value)
}

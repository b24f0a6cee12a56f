import { readonly, ref, type Ref } from 'vue'
import type { Seconds } from '../../core/index.ts'
import { useDeck } from './useDeck.ts'
import { useWhilePlaying } from './useWhilePlaying.ts'

/** The time in the card that is heard. */
export function usePosition(intervalMs: number = 100): Readonly<Ref<Seconds>> {
  const deck = useDeck()
  const position = ref(0)
  useWhilePlaying(intervalMs, () => position.value = deck.position())
  return readonly(position)
}

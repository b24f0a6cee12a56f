import { computed, type Ref } from 'vue'
import { isFaceDown } from '../../table/layout.ts'
import { useDeck } from '../player/useDeck.ts'

export interface LyricsOffer {
  hasWords: Readonly<Ref<boolean>>
  /** A narrow screen has room for the button only for timed lyrics, on a card that is turned. Else it is under More. */
  isInReach: Readonly<Ref<boolean>>
}

export function useLyricsOffer(): LyricsOffer {
  const { heardCard, state } = useDeck()
  return {
    hasWords: computed(() => !!(heardCard.value?.lyrics || heardCard.value?.notes)),
    isInReach: computed(() => !!heardCard.value?.lyrics && !isFaceDown(state.value!)),
  }
}

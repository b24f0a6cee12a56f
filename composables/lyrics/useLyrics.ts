import { useEventListener } from '@vueuse/core'
import { isEqual } from 'lodash-es'
import { computed, type Ref, shallowReactive, shallowRef, watch } from 'vue'
import { type Card, cardAt } from '../../core/index.ts'
import {
  fetchLyrics, findSinging, goToLine, linesOfNotes, type LyricLine, type Singing,
} from '../../core/lyrics/index.ts'
import { useAlbum } from '../album/useAlbum.ts'
import { useDeck } from '../player/useDeck.ts'
import { useWhilePlaying } from '../player/useWhilePlaying.ts'

/** The audio clock is read this often. The page is drawn only when a line or a word changes. */
const LOOK_MS = 40

export interface ShownLyrics {
  card: Readonly<Ref<Card>>
  /** The notes stand in for timed lyrics that have failed to come. */
  lines: Readonly<Ref<readonly LyricLine[]>>
  state: Readonly<Ref<'loading' | 'failed' | 'ready'>>
  singing: Readonly<Ref<Singing>>
  goTo: (line: LyricLine) => void
}

export function useLyrics(): ShownLyrics {
  const { baseUrl, session } = useAlbum()
  const deck = useDeck()
  const { player } = session!
  const files = shallowReactive(new Map<string, LyricLine[] | 'loading' | 'failed'>())

  function timedLinesOf({ lyrics = '' }: Card): LyricLine[] {
    const held = files.get(lyrics)
    return Array.isArray(held) ? held : []
  }

  const singing = shallowRef(findSinging(player, timedLinesOf))
  const card = computed(() => cardAt(singing.value.place))

  function look(): void {
    const { place, ...line } = findSinging(player, timedLinesOf)
    const { place: lastPlace, ...lastLine } = singing.value
    if (cardAt(place) !== card.value || place.deal !== lastPlace.deal || !isEqual(line, lastLine)) {
      singing.value = { place, ...line }
    }
  }

  /** The next card's too, since its first line may be sung in its pickup. */
  function fetchThoseNear(): void {
    const { heard, front } = player.snapshot
    const coming = player.onClock().cues.map(({ place }) => cardAt(place))
    for (const near of [cardAt(heard), cardAt(front), front.deal.cards[front.index + 1], ...coming]) {
      const file = near?.lyrics
      if (!file || (files.has(file) && files.get(file) !== 'failed')) continue
      files.set(file, 'loading')
      void fetchLyrics(baseUrl + file).then(({ lines }) => files.set(file, lines), () => files.set(file, 'failed'))
        .then(look)
    }
  }

  useWhilePlaying(LOOK_MS, look)
  watch([() => deck.state.value?.front, () => deck.state.value?.isBuffered], fetchThoseNear, { immediate: true })
  useEventListener('online', fetchThoseNear)

  const state = computed(() => {
    const held = card.value.lyrics ? files.get(card.value.lyrics) ?? 'loading' : []
    return Array.isArray(held) ? 'ready' : held
  })
  const lines = computed(() => {
    const hasFile = card.value.lyrics && state.value !== 'failed'
    return hasFile ? timedLinesOf(card.value) : linesOfNotes(card.value.notes)
  })
  return { card, lines, state, singing, goTo: ({ at = 0 }) => goToLine(player, singing.value.place, at) }
}

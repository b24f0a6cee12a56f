<script setup lang="ts">
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { usePosition } from '../../composables/player/usePosition.ts'
import { startTimes } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'
import TimedRow from './TimedRow.vue'
import TrackSlider from './TrackSlider.vue'

const WIDTH = 1000
const WIDEST_GAP = 7

const { t, number } = useText()
const { album } = useAlbum()
const { state, heardTitle, skipTo } = useDeck()
const position = usePosition()

const deal = computed(() =>
  state.value?.heard.deal ?? { id: 0, isShuffled: false, heardBefore: [], cards: album.value.cards })
const index = computed(() => state.value?.heard.index ?? 0)
/** Keys move on from the card on top, so that quick presses add up. */
const chosen = computed(() => state.value?.front.deal === deal.value ? state.value.front.index : index.value)
const starts = computed(() => startTimes(deal.value))
const total = computed(() => starts.value.at(-1)!)

const segments = computed(() => deal.value.cards.map(({ duration }, card) => {
  const width = duration / total.value * WIDTH
  const left = starts.value[card]! / total.value * WIDTH
  const gap = Math.min(WIDEST_GAP, width * 0.35)
  return `M${left.toFixed(2)} 0h${(width - gap).toFixed(2)}`
}))
const paths = computed(() => ({
  ahead: segments.value.slice(index.value + 1).join(''),
  behind: segments.value.slice(0, index.value).join(''),
  heard: segments.value[index.value],
}))

function indexAt(share: number): number {
  const started = starts.value.findLastIndex(start => start <= share * total.value)
  return Math.min(started, deal.value.cards.length - 1)
}

/** The cards that are still face down keep their titles to themselves. */
function titleAt(card: number): string | undefined {
  if (card > index.value) return undefined
  return card === index.value ? heardTitle.value : deal.value.cards[card]!.title
}

const tipAt = (card: number): string => joinIsolated(number(card + 1), titleAt(card))
const goTo = (card: number): void => skipTo({ deal: deal.value, index: card })
</script>

<template>
  <TimedRow
    :elapsed="starts[index]! + position"
    :total
    of="Deck"
  >
    <TrackSlider
      :label="t('placeInDeck')"
      min="1"
      :max="deal.cards.length"
      :value="chosen + 1"
      :value-text="t('cardOf', { number: chosen + 1, count: deal.cards.length })"
      :subject="deal.id"
      :disabled="!state"
      @pick="goTo(indexAt($event))"
      @set="goTo($event - 1)"
    >
      <svg
        :viewBox="`0 -8 ${WIDTH} 16`"
        preserveAspectRatio="none"
      >
        <path
          v-for="(path, part) in paths"
          :key="part"
          :class="part"
          :d="path"
        />
      </svg>
      <template #tip="{ share }">
        {{ tipAt(indexAt(share)) }}
      </template>
    </TrackSlider>
  </TimedRow>
</template>

<style scoped>
svg {
  width: 100%;
  height: 16px;
  stroke-width: 6;
}

.ahead {
  stroke: var(--color-track);
}

.behind {
  stroke: var(--color-accent);
}

.heard {
  stroke: var(--color-text);
  stroke-width: 14;
}

@media (forced-colors: active) {
  .ahead {
    stroke: GrayText;
  }

  .behind,
  .heard {
    stroke: Highlight;
  }
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { KEY_STEP_SECONDS } from '../../composables/player/useKeys.ts'
import { usePosition } from '../../composables/player/usePosition.ts'
import { PEAK_COUNT, unpackPeaks } from '../../core/index.ts'
import TimedRow from './TimedRow.vue'
import TrackSlider from './TrackSlider.vue'

const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }

const { t, time, length } = useText()
const { state, heardCard, seek, step } = useDeck()
const position = usePosition(2)
const dragged = ref<number>()

const duration = computed(() => heardCard.value?.duration ?? 0)
const played = computed(() => dragged.value ?? (position.value / duration.value || 0))
const layers = computed(() => ({ all: 1, loaded: state.value?.loaded ?? 0, played: played.value }))
const bars = computed(() => {
  const levels = heardCard.value ? unpackPeaks(heardCard.value.peaks) : Array<number>(PEAK_COUNT).fill(0)
  return levels.map(level => Math.max(level, 0.05)).map((level, bar) => `M${bar + 0.5} ${-level}v${2 * level}`).join('')
})

function onKey(event: KeyboardEvent): void {
  const direction = KEY_DIRECTIONS[event.key]
  if (!direction || event.altKey || event.metaKey) return
  event.preventDefault()
  step(direction * KEY_STEP_SECONDS)
}
</script>

<template>
  <TimedRow
    :elapsed="played * duration"
    :total="duration"
    of="Card"
  >
    <TrackSlider
      :label="t('seek')"
      min="0"
      :max="duration"
      step="any"
      :value="Math.floor(position)"
      :value-text="t('partOf', { part: time(position), whole: length(duration) })"
      :subject="`${state?.heard.deal.id} ${heardCard?.slug}`"
      :disabled="!state"
      @drag="dragged = $event"
      @pick="seek($event * duration)"
      @set="seek"
      @keydown="onKey"
    >
      <svg
        v-for="(share, layer) in layers"
        :key="layer"
        :class="layer"
        :style="{ clipPath: `inset(0 ${(100 - share * 100).toFixed(2)}% 0 0)` }"
        :viewBox="`0 -1 ${PEAK_COUNT} 2`"
        preserveAspectRatio="none"
      ><path :d="bars" /></svg>
      <template #tip="{ share }">
        {{ time(share * duration) }}
      </template>
    </TrackSlider>
  </TimedRow>
</template>

<style scoped>
svg {
  grid-area: 1 / 1;
  width: 100%;
  height: 34px;
  stroke-width: 0.56;
}

.all {
  stroke: var(--color-unloaded);
}

.loaded {
  stroke: var(--color-track);
}

.played {
  stroke: var(--color-accent);
}

@media (forced-colors: active) {
  .all,
  .loaded {
    stroke: GrayText;
  }

  .played {
    stroke: Highlight;
  }
}
</style>

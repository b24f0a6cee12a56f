<script setup lang="ts">
import { RotateCcw, RotateCw, Shuffle, SkipBack, SkipForward, Square } from '@lucide/vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import IconButton from './IconButton.vue'
import PlayButton from './PlayButton.vue'

const STEP_SECONDS = 10

const { state, stop, previous, next, step, shuffle } = useDeck()
</script>

<template>
  <fieldset
    class="transport"
    aria-label="Controls"
  >
    <IconButton
      label="Shuffle"
      :icon="Shuffle"
      :disabled="!state"
      @click="shuffle"
    />
    <IconButton
      label="Previous"
      :icon="SkipBack"
      :disabled="!state"
      @click="previous"
    />
    <IconButton
      :label="`Back ${STEP_SECONDS} seconds`"
      :icon="RotateCcw"
      :badge="`${STEP_SECONDS}`"
      :disabled="!state"
      @click="step(-STEP_SECONDS)"
    />
    <PlayButton />
    <IconButton
      :label="`Forward ${STEP_SECONDS} seconds`"
      :icon="RotateCw"
      :badge="`${STEP_SECONDS}`"
      :disabled="!state"
      @click="step(STEP_SECONDS)"
    />
    <IconButton
      label="Next"
      :icon="SkipForward"
      :disabled="!state"
      @click="next"
    />
    <IconButton
      label="Stop"
      :icon="Square"
      :disabled="!state"
      @click="stop"
    />
  </fieldset>
</template>

<style scoped>
.transport {
  display: flex;
  align-items: center;
  justify-content: space-between;
}
</style>

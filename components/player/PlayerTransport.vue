<script setup lang="ts">
import { RotateCcw, RotateCw, Shuffle, SkipBack, SkipForward, Square } from '@lucide/vue'
import { useDeck } from '../../composables/useDeck.ts'
import IconButton from './IconButton.vue'
import PlayButton from './PlayButton.vue'

const STEP_SECONDS = 10

const { state, stop, previous, next, step, shuffle } = useDeck()
</script>

<template>
  <fieldset
    class="transport"
    aria-label="Controls"
    :disabled="!state"
  >
    <IconButton
      label="Shuffle"
      :icon="Shuffle"
      @click="shuffle"
    />
    <IconButton
      label="Previous"
      :icon="SkipBack"
      @click="previous"
    />
    <IconButton
      :label="`Back ${STEP_SECONDS} seconds`"
      :icon="RotateCcw"
      :badge="`${STEP_SECONDS}`"
      @click="step(-STEP_SECONDS)"
    />
    <PlayButton />
    <IconButton
      :label="`Forward ${STEP_SECONDS} seconds`"
      :icon="RotateCw"
      :badge="`${STEP_SECONDS}`"
      @click="step(STEP_SECONDS)"
    />
    <IconButton
      label="Next"
      :icon="SkipForward"
      @click="next"
    />
    <IconButton
      label="Stop"
      :icon="Square"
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

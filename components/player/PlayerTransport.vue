<script setup lang="ts">
import { Pause, Play, Shuffle, SkipForward } from '@lucide/vue'
import { computed } from 'vue'
import { useDeck } from '../../composables/useDeck.ts'
import IconButton from './IconButton.vue'

const { state, play, pause, next, shuffle } = useDeck()
const isPlaying = computed(() => state.value?.status === 'playing')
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
      is-primary
      :label="isPlaying ? 'Pause' : 'Play'"
      :icon="isPlaying ? Pause : Play"
      @click="isPlaying ? pause() : play()"
    />
    <IconButton
      label="Next"
      :icon="SkipForward"
      @click="next"
    />
  </fieldset>
</template>

<style scoped>
.transport {
  display: flex;
  gap: 22px;
  align-items: center;
  justify-content: center;
}
</style>

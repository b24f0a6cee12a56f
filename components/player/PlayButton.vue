<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { useDeck } from '../../composables/useDeck.ts'
import IconButton from './IconButton.vue'

const { state, isPlaying, toggle } = useDeck()
</script>

<template>
  <IconButton
    is-primary
    :class="{ loading: state?.isLoading }"
    :label="isPlaying ? 'Pause' : 'Play'"
    :icon="isPlaying ? Pause : Play"
    @click="toggle"
  />
</template>

<style scoped>
.loading::after {
  content: '';
  position: absolute;
  inset: -6px;
  border: 2px solid var(--color-unloaded);
  border-top-color: var(--color-accent);
  border-radius: 50%;
}

@media (prefers-reduced-motion: no-preference) {
  .loading::after {
    animation: circle 1s linear infinite;
  }
}

@keyframes circle {
  to {
    rotate: 1turn;
  }
}
</style>

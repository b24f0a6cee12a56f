<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { PLAYS } from '../../startup/handover.ts'
import IconButton from './IconButton.vue'

const { t } = useText()
const { state, isPlaying, toggle } = useDeck()
</script>

<template>
  <IconButton
    is-primary
    :[PLAYS]="'toggle'"
    :class="{ loading: state?.isLoading }"
    :label="isPlaying ? t('pause') : t('play')"
    :icon="isPlaying ? Pause : Play"
    @click="toggle"
  />
</template>

<style scoped>
/* The second is for a press that comes before the page's code. */
.loading::after,
[data-starting] [data-plays]::after {
  content: '';
  position: absolute;
  inset: -6px;
  border: 2px solid var(--color-unloaded);
  border-top-color: var(--color-accent);
  border-radius: 50%;
}

@media (prefers-reduced-motion: no-preference) {
  .loading::after,
  [data-starting] [data-plays]::after {
    animation: circle 1s linear infinite;
  }
}

@keyframes circle {
  to {
    rotate: 1turn;
  }
}
</style>

<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { type FunctionalComponent, h } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { COMMAND } from '../../startup/handover.ts'
import IconButton from './IconButton.vue'

const { t } = useText()
const { state, isPlaying, toggle } = useDeck()
/** Both are there, so that startup/first-labels.ts can change the button by a class. */
const Icons: FunctionalComponent<{ size: number, strokeWidth: number }> = look => [h(Play, look), h(Pause, look)]
Icons.props = ['size', 'strokeWidth']
</script>

<template>
  <IconButton
    is-primary
    :[COMMAND]="'toggle'"
    :class="{ playing: isPlaying, loading: state?.isLoading }"
    :label="isPlaying ? t('pause') : t('play')"
    :icon="Icons"
    @click="toggle"
  />
</template>

<style scoped>
.playing :deep(.lucide-play),
button:not(.playing) :deep(.lucide-pause) {
  display: none;
}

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

<script setup lang="ts">
import { computed } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import type { Card } from '../../core/index.ts'
import CardPicture from './CardPicture.vue'
import CardVideo from './CardVideo.vue'

const { card, mayMove } = defineProps<{ card: Card, sizes?: string, lazy?: boolean, mayMove?: boolean }>()

const { state } = useDeck()
/** A video waits until the music has its sound. It takes many times the data, so it gives way where that is scarce. */
const isMoving = computed<boolean>((was) => {
  if (!card.video || !mayMove || !state.value || state.value.isLowRate) return false
  return !!was || (state.value.isBuffered && state.value.status !== 'stopped')
})
</script>

<template>
  <div class="art">
    <CardPicture
      v-if="card.front"
      :key="card.front.sizes[0]!.file"
      :picture="card.front"
      :alt="card.alt"
      :sizes
      :lazy
    />
    <CardVideo
      v-if="isMoving"
      :key="card.video!.mp4"
      :card
    />
  </div>
</template>

<style scoped>
.art {
  --fit: var(--art-fit, contain);
}

.art,
video {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  object-fit: var(--fit);
  object-position: var(--focus, center);
}
</style>

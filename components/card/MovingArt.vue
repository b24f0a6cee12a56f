<script setup lang="ts">
import { computed } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import type { Card } from '../../core/index.ts'
import CardVideo from './CardVideo.vue'

defineProps<{ card: Card }>()

const { state } = useDeck()
/** A video waits until the music has its sound. It takes many times the data, so it gives way where that is scarce. */
const isMoving = computed<boolean>((was) => {
  if (!state.value || state.value.isLowRate) return false
  return !!was || (state.value.isBuffered && state.value.status !== 'stopped')
})
</script>

<template>
  <CardVideo
    v-if="isMoving"
    :card
  />
</template>

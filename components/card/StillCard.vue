<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Card } from '../../core/index.ts'
import CardBack from './CardBack.vue'
import CardFace from './CardFace.vue'

defineProps<{ card: Card, sizes?: string, lazy?: boolean, mayMove?: boolean, isFaceDown?: boolean }>()

const { album } = useAlbum()
</script>

<template>
  <div class="still-card">
    <CardBack
      v-if="isFaceDown"
      :picture="album.back"
      :sizes
    />
    <CardFace
      v-else
      :key="card.slug"
      v-bind="{ card, sizes, lazy, mayMove }"
    />
  </div>
</template>

<style scoped>
.still-card {
  position: relative;
  flex: none;
  overflow: hidden;
  aspect-ratio: 5 / 8;
  border-radius: 5% / 3.125%;
}
</style>

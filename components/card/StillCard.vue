<script setup lang="ts">
import type { Card } from '../../core/index.ts'
import CardFace from './CardFace.vue'

defineProps<{ card: Card, sizes: string, lazy?: boolean, mayMove?: boolean }>()
</script>

<template>
  <div class="still-card">
    <CardFace
      :key="card.slug"
      v-bind="$props"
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

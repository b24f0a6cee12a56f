<script setup lang="ts">
import type { Picture } from '../../core/index.ts'
import CardPicture from './CardPicture.vue'

defineProps<{ picture?: Picture, sizes?: string, lazy?: boolean }>()
</script>

<template>
  <div class="back">
    <CardPicture
      v-if="picture"
      :key="picture.sizes[0]!.file"
      :picture
      :sizes
      :lazy
    />
  </div>
</template>

<style scoped>
.back {
  position: absolute;
  inset: 0;
  background: center / cover var(--color-stock);
}

/* Not under the album's own back, where it would be painted for nothing. */
.back:not(:has(img)) {
  background: url('../../assets/styles/back.svg') center / 100% 100% var(--color-stock);
}
</style>

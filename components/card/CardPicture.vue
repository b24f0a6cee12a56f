<script setup lang="ts">
import { ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { hasAvif, type Picture, sourceSetOf, TABLE_SIZES } from '../../core/index.ts'

const { picture, alt = '', sizes, lazy } = defineProps<{
  picture: Picture
  alt?: string
  sizes?: string
  lazy?: boolean
}>()

const { baseUrl } = useAlbum()
const isMissing = ref(false)
</script>

<template>
  <picture v-if="!isMissing">
    <source
      v-if="hasAvif(picture)"
      type="image/avif"
      :sizes="sizes ?? TABLE_SIZES"
      :srcset="sourceSetOf(picture, baseUrl, 'avif')"
    >
    <img
      :loading="lazy ? 'lazy' : undefined"
      :sizes="sizes ?? TABLE_SIZES"
      :srcset="sourceSetOf(picture, baseUrl, 'webp')"
      :src="baseUrl + picture.sizes.at(-1)!.file"
      :alt
      decoding="async"
      fetchpriority="low"
      draggable="false"
      @error="isMissing = true"
    >
  </picture>
</template>

<style scoped>
picture {
  display: contents;
  border-radius: inherit;
}

source {
  display: none;
}

img {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border-radius: inherit;
  object-fit: var(--fit, cover);
  object-position: var(--focus, center);
  color: transparent;
}
</style>

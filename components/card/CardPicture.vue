<script setup lang="ts">
import { ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Picture } from '../../core/index.ts'

/** The width of the card in play, as deck/table.css and TableRoom's grid work it out */
const ON_THE_TABLE = '(max-aspect-ratio: 115/100) min(100vw - 108px, 59vh - 124px), min(52vh, 688px)'

const { picture, alt = '', sizes, lazy } = defineProps<{
  picture: Picture
  alt?: string
  sizes?: string
  lazy?: boolean
}>()

const { baseUrl } = useAlbum()
const isMissing = ref(false)
/** With AVIF, a size that has none keeps its WebP. */
const sourceSet = (mayBeAvif: boolean): string =>
  picture.sizes.map(({ file, avif, width }) => `${baseUrl}${(mayBeAvif && avif) || file} ${width}w`).join(', ')
</script>

<template>
  <picture v-if="!isMissing">
    <source
      v-if="picture.sizes.some(({ avif }) => avif)"
      type="image/avif"
      :sizes="sizes ?? ON_THE_TABLE"
      :srcset="sourceSet(true)"
    >
    <img
      :loading="lazy ? 'lazy' : undefined"
      :sizes="sizes ?? ON_THE_TABLE"
      :srcset="sourceSet(false)"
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
  color: transparent;
}
</style>

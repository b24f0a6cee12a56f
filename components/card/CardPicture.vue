<script setup lang="ts">
import { ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Picture } from '../../core/index.ts'

const { picture, alt = '', sizes = 'min(72vw, 52vh)', lazy } = defineProps<{
  picture: Picture
  alt?: string
  sizes?: string
  lazy?: boolean
}>()

const { baseUrl } = useAlbum()
const isMissing = ref(false)
</script>

<template>
  <img
    v-if="!isMissing"
    :loading="lazy ? 'lazy' : undefined"
    :sizes
    :srcset="picture.sizes.map(({ file, width }) => `${baseUrl}${file} ${width}w`).join(', ')"
    :src="baseUrl + picture.sizes.at(-1)!.file"
    :alt
    decoding="async"
    fetchpriority="low"
    draggable="false"
    @error="isMissing = true"
  >
</template>

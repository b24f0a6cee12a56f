<script setup lang="ts">
import { h, ref, type VNode } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Picture } from '../../core/index.ts'
import { pictureMarkup } from '../../table/card-markup.ts'

const { picture, alt, sizes, lazy } = defineProps<{ picture: Picture, alt?: string, sizes?: string, lazy?: boolean }>()

const { baseUrl } = useAlbum()
const isMissing = ref(false)
const markup = (): VNode => pictureMarkup<VNode>(h, picture, { baseUrl, alt, sizes, lazy })
</script>

<template>
  <component
    :is="markup()"
    v-if="!isMissing"
    @error.capture="isMissing = true"
  />
</template>

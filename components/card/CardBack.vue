<script setup lang="ts">
import { h, shallowRef, type VNode } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Picture } from '../../core/index.ts'
import { backMarkup } from '../../table/card-markup.ts'

const { picture, sizes } = defineProps<{ picture?: Picture, sizes?: string }>()

const { baseUrl } = useAlbum()
const missing = shallowRef<Picture>()
const markup = (): VNode => backMarkup<VNode>(h, picture === missing.value ? undefined : picture, { baseUrl, sizes })
</script>

<template>
  <component
    :is="markup()"
    @error.capture="missing = picture"
  />
</template>

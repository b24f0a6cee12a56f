<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useVideoSync } from '../../composables/player/useVideoSync.ts'
import type { Card } from '../../core/index.ts'
import { useVideoSources } from './useVideoSources.ts'

const { card } = defineProps<{ card: Card }>()

const { baseUrl } = useAlbum()
const { heardCard } = useDeck()
const element = useTemplateRef('element')
const sources = useVideoSources(card.video!, baseUrl)
useVideoSync(element, card.video!, () => heardCard.value?.slug === card.slug)

// A removed element keeps its decoder and its download until it is collected.
onBeforeUnmount(() => {
  element.value?.replaceChildren()
  element.value?.load()
})
</script>

<template>
  <video
    v-if="sources.length"
    ref="element"
    muted
    loop
    playsinline
    disablepictureinpicture
    disableremoteplayback
    preload="auto"
    aria-hidden="true"
    tabindex="-1"
  >
    <source
      v-for="source in sources"
      :key="source.src"
      v-bind="source"
    >
  </video>
</template>

<style scoped>
video {
  pointer-events: none;
}
</style>

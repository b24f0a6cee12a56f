<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useVideoSync } from '../../composables/player/useVideoSync.ts'
import type { Card } from '../../core/index.ts'

const { card } = defineProps<{ card: Card }>()

const { baseUrl } = useAlbum()
const { heardCard } = useDeck()
const element = useTemplateRef('element')
useVideoSync(element, card.video!.length, () => heardCard.value === card)

// A removed element keeps its decoder and its download until it is collected.
onBeforeUnmount(() => {
  element.value!.replaceChildren()
  element.value!.load()
})
</script>

<template>
  <video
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
      :src="baseUrl + card.video!.mp4"
      type="video/mp4; codecs=avc1.64001f"
    >
    <source
      :src="baseUrl + card.video!.webm"
      type="video/webm"
    >
  </video>
</template>

<style scoped>
video {
  pointer-events: none;
}
</style>

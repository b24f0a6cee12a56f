<script setup lang="ts">
// For the "not found" page, which a save may turn into a card's or an order's.
import { inject, watch } from 'vue'
import { SITE } from '../../composables/album/useAlbum.ts'
import { type PreviewAlbum, useLiveAlbum } from '../../composables/preview/useLiveAlbum.ts'

const shown = inject(SITE, undefined)?.session?.player.snapshot.album as PreviewAlbum | undefined
const { news } = useLiveAlbum(shown)
let edition = shown?.edition

watch(news, (latest) => {
  edition ??= latest?.edition
  if (latest && latest.edition !== edition) location.reload()
})
</script>

<template>
  <p lang="en">
    This page follows your saves.
  </p>
</template>

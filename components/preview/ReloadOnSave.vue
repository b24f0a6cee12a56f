<script setup lang="ts">
// For the "not found" page, which a save may turn into a card's or an order's.
import { useRuntimeConfig } from '#imports'
import { inject, onScopeDispose } from 'vue'
import { followNews } from '../../composables/preview/followNews.ts'
import type { PreviewAlbum } from '../../composables/preview/previewAlbum.ts'
import { SITE } from '../../composables/album/useAlbum.ts'

const shown = inject(SITE, undefined)?.session?.player.snapshot.album as PreviewAlbum | undefined
let edition = shown?.edition
const life = new AbortController()
onScopeDispose(() => life.abort())

followNews(useRuntimeConfig().app.baseURL, life.signal, (news) => {
  edition ??= news?.edition
  if (news && news.edition !== edition) location.reload()
})
</script>

<template>
  <p lang="en">
    This page follows your saves.
  </p>
</template>

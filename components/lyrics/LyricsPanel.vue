<script setup lang="ts">
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useLyrics } from '../../composables/lyrics/useLyrics.ts'
import PanelFrame from '../site/PanelFrame.vue'
import LyricsList from './LyricsList.vue'

const { t } = useText()
const { album } = useAlbum()
const { card, lines, state, singing, goTo } = useLyrics()
const remark = computed(() => {
  if (lines.value.length) return undefined
  return t(({ loading: 'loading', failed: 'lyricsNotLoaded', ready: 'noLyrics' } as const)[state.value])
})
</script>

<template>
  <PanelFrame name="lyrics">
    <template #header>
      <p
        class="title"
        :lang="album.lang"
        dir="auto"
      >
        {{ card.title }}
      </p>
    </template>
    <LyricsList
      class="body"
      :lines
      :singing
      @choose="goTo"
    />
    <p
      v-if="remark"
      class="body remark"
    >
      {{ remark }}
    </p>
  </PanelFrame>
</template>

<style scoped>
/* The list's own outline would be faded out with its edges. */
.lyrics:has(.body:focus-visible) {
  outline: var(--focus-ring);
}

.title {
  overflow: hidden;
  color: var(--color-quiet);
  font-size: 0.86rem;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.body {
  grid-area: 2 / 1;
}

.remark {
  place-self: center;
  padding: 0 22px 44px;
  color: var(--color-quiet);
  text-align: center;
}
</style>

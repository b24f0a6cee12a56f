<script setup lang="ts">
import { ArrowUpRight, Shuffle, SkipBack, SkipForward } from '@lucide/vue'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useSilentSwitchNotice } from '../../composables/view/useSilentSwitchNotice.ts'
import { fragmentOf } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'
import DeckTable from '../deck/DeckTable.vue'
import IconButton from '../player/IconButton.vue'
import NowPlaying from '../player/NowPlaying.vue'
import PlayButton from '../player/PlayButton.vue'
import SeekBar from '../player/SeekBar.vue'

const { album, baseUrl } = useAlbum()
const { state, order, previous, next, shuffle, pause } = useDeck()
const tableLink = computed(() => baseUrl + (state.value ? fragmentOf(order.value) : ''))
useSilentSwitchNotice(() => tableLink.value)
</script>

<template>
  <main class="embed">
    <DeckTable />
    <div class="console">
      <h1>
        <a
          :href="tableLink"
          target="_blank"
          @click="pause"
        >
          <span dir="auto">{{ joinIsolated(album.title, album.artist) }}</span>
          <ArrowUpRight
            :size="15"
            aria-hidden="true"
          />
        </a>
      </h1>
      <NowPlaying />
      <SeekBar />
      <div class="buttons">
        <IconButton
          label="Previous"
          :icon="SkipBack"
          :disabled="!state"
          @click="previous"
        />
        <PlayButton />
        <IconButton
          label="Next"
          :icon="SkipForward"
          :disabled="!state"
          @click="next"
        />
        <IconButton
          class="shuffle"
          label="Shuffle"
          :icon="Shuffle"
          :disabled="!state"
          @click="shuffle"
        />
      </div>
    </div>
  </main>
</template>

<style scoped>
.embed {
  --title-size: clamp(1.2rem, 5vw, 1.7rem);
  --primary-size: 46px;
  --tallest-card: 120cqw;

  position: absolute;
  inset: 0;
  display: grid;
  grid-template: 100% / min(36%, 100vh) minmax(0, 1fr);
  column-gap: clamp(8px, 3vw, 20px);
  padding: 6px clamp(12px, 4vw, 26px) 6px 6px;
  overflow: clip;
}

.console {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-self: center;
}

h1 {
  font: 400 0.9rem var(--font-display);
}

a {
  display: flex;
  gap: 6px;
  align-items: center;
  min-height: 44px;
  color: var(--color-quiet);
}

a:hover {
  color: var(--color-text);
}

a span {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

a svg {
  flex: none;
}

.buttons {
  display: flex;
  gap: clamp(0px, 2vw - 6px, 8px);
  align-items: center;
  margin: 2px -12px 8px;
}

.shuffle {
  margin-inline-start: auto;
}
</style>

<script setup lang="ts">
import DeckTable from '../components/deck/DeckTable.vue'
import NowPlaying from '../components/player/NowPlaying.vue'
import PlayerTransport from '../components/player/PlayerTransport.vue'
import SiteMasthead from '../components/site/SiteMasthead.vue'
import { useAlbum } from '../composables/useAlbum.ts'
import { usePageHead } from '../composables/usePageHead.ts'

const { album } = useAlbum()
usePageHead(album.title, album.description)
</script>

<template>
  <main class="room">
    <SiteMasthead class="masthead" />
    <DeckTable class="table" />
    <div class="console">
      <NowPlaying />
      <PlayerTransport />
    </div>
  </main>
</template>

<style scoped>
.room {
  --title-size: 1.9rem;

  position: absolute;
  inset: 0;
  display: grid;
  grid-template: 'masthead' auto 'table' minmax(0, 1fr) 'console' auto / minmax(0, 1fr);
  padding: 20px 0;
  overflow: clip;
}

.masthead {
  grid-area: masthead;
}

.table {
  grid-area: table;
}

.console {
  display: grid;
  grid-area: console;
  gap: 12px;
  align-self: center;
}

@media (aspect-ratio > 1.15) {
  .room {
    --title-size: clamp(1.7rem, 5vh, 3rem);

    grid-template: 'table masthead' auto 'table console' minmax(0, 1fr) / minmax(0, 1fr) clamp(320px, 32vw, 520px);
    padding: 4vh 3vw;
  }
}
</style>

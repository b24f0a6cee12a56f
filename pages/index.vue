<script setup lang="ts">
import { useHead } from '#imports'
import DeckTable from '../components/deck/DeckTable.vue'
import NowPlaying from '../components/player/NowPlaying.vue'
import PlayerTransport from '../components/player/PlayerTransport.vue'
import SiteMasthead from '../components/site/SiteMasthead.vue'
import { useAlbum } from '../composables/useAlbum.ts'

useHead({ title: useAlbum().album.title })
</script>

<template>
  <main class="room">
    <SiteMasthead />
    <DeckTable />
    <div>
      <NowPlaying />
      <PlayerTransport />
    </div>
  </main>
</template>

<style scoped>
.room {
  --title-size: 2rem;

  position: fixed;
  inset: 0;
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  padding: 20px 0;
  overflow: clip;
}
</style>

<script setup lang="ts">
import { ArrowUpRight } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import SiteLink from '../site/SiteLink.vue'

const { album } = useAlbum()
</script>

<template>
  <p
    v-if="album.links.length"
    class="album-links"
  >
    <!-- In a new tab, so that the music plays on -->
    <SiteLink
      v-for="{ title, url } in album.links"
      :key="url"
      :to="url"
      target="_blank"
      :icon="ArrowUpRight"
    >
      <bdi>{{ title }}</bdi>
    </SiteLink>
  </p>
</template>

<style scoped>
.album-links {
  margin: 12px -12px 0;
}

a {
  margin-inline: 12px;
}
</style>

<script setup lang="ts">
import { ArrowUpRight } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import SiteLink from '../site/SiteLink.vue'

defineProps<{ most?: number }>()

const { album } = useAlbum()
</script>

<template>
  <p
    v-if="album.links.length"
    class="album-links"
  >
    <!-- In a new tab, so that the music plays on -->
    <SiteLink
      v-for="{ title, url } in album.links.slice(0, most)"
      :key="url"
      :to="url"
      target="_blank"
      :icon="ArrowUpRight"
    >
      <span dir="auto">{{ title }}</span>
    </SiteLink>
  </p>
</template>

<style scoped>
.album-links {
  display: flex;
  flex-wrap: wrap;
  column-gap: 24px;
  min-width: 0;
}

.album-links a {
  gap: 3px;
  min-width: 44px;
  max-width: 100%;
  color: var(--color-accent);
  font-size: 0.88rem;
  letter-spacing: 0;
  text-transform: none;
}

span {
  display: -webkit-box;
  overflow: hidden;
  line-height: 1.15;
  overflow-wrap: break-word;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: var(--link-lines, 4);
}

/* An embed, or a phone held sideways */
@media (height < 360px) {
  .album-links {
    --link-lines: 2;
  }
}
</style>

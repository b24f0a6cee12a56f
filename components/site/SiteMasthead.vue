<script setup lang="ts">
import { LayoutGrid } from '@lucide/vue'
import { useAlbum } from '../../composables/useAlbum.ts'
import { GALLERY_ROUTE } from '../../core/routes.ts'
import SiteLink from './SiteLink.vue'

const { album } = useAlbum()
</script>

<template>
  <header class="masthead">
    <div class="names">
      <h1 tabindex="-1">
        {{ album.title }}
      </h1>
      <p
        v-if="album.artist"
        class="eyebrow"
      >
        {{ album.artist }}
      </p>
    </div>
    <SiteLink
      :to="GALLERY_ROUTE"
      :icon="LayoutGrid"
    >
      All cards
    </SiteLink>
  </header>
</template>

<style scoped>
.masthead {
  position: relative;
  display: flex;
  gap: 16px;
  align-items: center;
  justify-content: space-between;
}

.names {
  min-width: 0;
}

h1,
p {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

h1 {
  font: 420 var(--album-size, 1.15rem) / 1.3 var(--font-display);
}

p {
  color: var(--color-quiet);
  font-size: 0.66rem;
}
</style>

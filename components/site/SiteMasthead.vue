<script setup lang="ts">
import { ArrowUpRight, LayoutGrid } from '@lucide/vue'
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
      v-for="{ title, url } in album.links.slice(0, 3)"
      :key="url"
      class="shop"
      :to="url"
      target="_blank"
      :icon="ArrowUpRight"
    >
      <span class="shop-name">{{ title }}</span>
    </SiteLink>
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
  container-type: inline-size;
  display: flex;
  gap: 16px;
  align-items: center;
  justify-content: space-between;
}

.names {
  flex: 1;
  min-width: 0;
}

.shop {
  margin-inline-end: 12px;
}

.shop-name {
  max-width: 14em;
}

/* With less room, the links are on the gallery and the cards' pages alone. */
@container (width < 800px) {
  .masthead .shop {
    display: none;
  }
}

h1,
p,
.shop-name {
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

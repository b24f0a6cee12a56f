<script setup lang="ts">
import { ArrowUpRight, CloudDownload, Download, LayoutGrid } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { GALLERY_ROUTE } from '../../core/index.ts'
import SiteLink from './SiteLink.vue'

const { album } = useAlbum()
const { state } = useDeck()
const { showDialog } = useView()

const offers = ([
  { dialog: 'download', name: 'Download', icon: Download, isOffered: album.allowDownload },
  { dialog: 'offline', name: 'Save offline', icon: CloudDownload, isOffered: !import.meta.env.SHUFFLEDECK_PREVIEW },
] as const).filter(({ isOffered }) => isOffered)
</script>

<template>
  <header class="masthead">
    <div class="names">
      <h1 tabindex="-1" dir="auto">
        {{ album.title }}
      </h1>
      <p
        v-if="album.artist"
        class="eyebrow"
        dir="auto"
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
      <span class="shop-name" dir="auto">{{ title }}</span>
    </SiteLink>
    <SiteLink
      v-for="{ dialog, name, icon } in offers"
      :key="dialog"
      class="way"
      :icon
      :title="name"
      :disabled="!state"
      aria-haspopup="dialog"
      @click="showDialog(dialog)"
    >
      <span class="way-name">{{ name }}</span>
    </SiteLink>
    <SiteLink
      class="way"
      :to="GALLERY_ROUTE"
      :icon="LayoutGrid"
      title="All cards"
    >
      <span class="way-name">All cards</span>
    </SiteLink>
  </header>
</template>

<style scoped>
.masthead {
  position: relative;
  container-type: inline-size;
  display: flex;
  align-items: center;
  justify-content: space-between;
}

.names {
  flex: 1;
  min-width: 0;
}

.shop,
.way {
  margin-inline-start: 28px;
}

.shop-name {
  max-width: 10em;
}

/* With less room, the links are on the gallery and the cards' pages alone. */
@container (width < 1100px) {
  .masthead .shop {
    display: none;
  }
}

@container (width < 680px) {
  .masthead .way {
    justify-content: center;
    width: 44px;
    margin: 0;
  }

  /* Lines the icon up with the edge, since a button is wider than its icon. */
  .masthead .way:last-child {
    margin-inline-end: -12px;
  }

  .way :deep(svg) {
    width: 20px;
    height: 20px;
  }

  .way-name {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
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

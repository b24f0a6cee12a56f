<script setup lang="ts">
import { Ellipsis, LayoutGrid } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useView } from '../../composables/view/useView.ts'
import { GALLERY_ROUTE, type NamedOrder } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'
import AlbumLinks from '../gallery/AlbumLinks.vue'
import PageLinks from '../page/PageLinks.vue'
import IconButton from '../player/IconButton.vue'
import { useTools } from '../player/useTools.ts'
import SiteLink from './SiteLink.vue'

defineProps<{ order?: NamedOrder }>()

const { album } = useAlbum()
const { t } = useText()
const { state } = useDeck()
const { showDialog } = useView()
const offers = useTools('download', 'offline')
</script>

<template>
  <header class="masthead">
    <div class="names">
      <h1
        tabindex="-1"
        dir="auto"
      >
        {{ (order ?? album).title }}
      </h1>
      <p
        v-if="order || album.artist"
        class="eyebrow"
        dir="auto"
      >
        {{ order ? joinIsolated(album.artist, album.title) : album.artist }}
      </p>
    </div>
    <AlbumLinks
      class="shops"
      :most="3"
    />
    <PageLinks
      class="pages wide-only"
      :most="2"
    />
    <SiteLink
      v-for="{ name, label, ...offer } in offers"
      :key="name"
      class="wide-only"
      v-bind="offer"
    >
      {{ label }}
    </SiteLink>
    <SiteLink
      class="wide-only"
      :to="GALLERY_ROUTE"
      :icon="LayoutGrid"
    >
      {{ t('allCards') }}
    </SiteLink>
    <IconButton
      class="more narrow-only"
      :label="t('more')"
      :icon="Ellipsis"
      :disabled="!state"
      aria-haspopup="dialog"
      @click="showDialog('more')"
    />
  </header>
</template>

<style scoped>
.masthead {
  position: relative;
  container-type: inline-size;
  display: flex;
  align-items: center;
  column-gap: clamp(4px, 2.4vw - 5px, 28px);
}

.names {
  display: grid;
  flex: 1;
  justify-items: start;
  min-width: 0;
  padding-block: 3px;
}

.masthead .shops {
  flex-wrap: nowrap;
  max-width: 34cqw;
}

.masthead .pages {
  flex-wrap: nowrap;
  max-width: 22cqw;
}

.masthead :is(.shops, .pages) :deep(a) {
  min-width: 44px;
  flex: 0 1 auto;
}

/* With less room, the first link stands for all. The others are under More, and in the gallery. */
@container (width < 1200px) {
  :is(.shops, .pages) :deep(a + a) {
    display: none;
  }
}

@container (900px < width < 1100px) {
  .masthead .shops {
    max-width: 17cqw;
  }
}

@container (width < 330px) {
  .masthead .shops {
    max-width: 28cqw;
  }

  .shops :deep(svg) {
    display: none;
  }
}

/* Lines the icon up with the edge, since a button is wider than its icon. */
.masthead .more {
  margin-inline-end: -10px;
  color: var(--color-text);
}

/* A long name takes more lines. The padding keeps a slanted letter from being cut off. */
.names > * {
  display: -webkit-box;
  max-width: calc(100% + 0.4em);
  margin-inline: -0.2em;
  padding-inline: 0.2em;
  overflow: hidden;
  overflow-wrap: anywhere;
  text-wrap: balance;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

h1 {
  font: 420 var(--album-size, clamp(0.85rem, 4.3vw, 1.4rem)) / 1.3 var(--font-display);
}

.names p {
  color: var(--color-quiet);
  font-size: 0.66rem;
}

@container (width < 480px) {
  h1 {
    line-height: 1.2;
  }

  .names p {
    line-height: 1.25;
  }

  [dir='ltr'] .names p {
    letter-spacing: 0.08em;
  }

  .masthead .shops :deep(a) {
    font-size: 0.8rem;
  }
}
</style>

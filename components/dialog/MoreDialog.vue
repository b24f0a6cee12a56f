<script setup lang="ts">
import { LayoutGrid } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { GALLERY_ROUTE } from '../../core/index.ts'
import AlbumLinks from '../gallery/AlbumLinks.vue'
import OrderLinks from '../gallery/OrderLinks.vue'
import PageLinks from '../page/PageLinks.vue'
import ShuffleBar from '../player/ShuffleBar.vue'
import ToolButtons from '../player/ToolButtons.vue'
import type { ToolName } from '../player/useTools.ts'
import VolumeControl from '../player/VolumeControl.vue'
import LicensesLink from '../site/LicensesLink.vue'
import SiteLink from '../site/SiteLink.vue'
import DialogSheet from './DialogSheet.vue'

const TOOLS: ToolName[] = [
  'share', 'together', 'queue', 'lyrics', 'download', 'offline', 'sleep', 'saveData', 'fullscreen', 'keys', 'lastOrder',
]

const { t } = useText()
</script>

<template>
  <DialogSheet
    class="more"
    :title="t('more')"
    is-large
  >
    <div class="band">
      <AlbumLinks />
      <PageLinks replace />
    </div>
    <div class="list">
      <ToolButtons
        :names="TOOLS"
        has-word
      />
      <!-- In place of the history's entry for this dialog, so that one Back leads to the table -->
      <SiteLink
        class="gallery"
        :to="GALLERY_ROUTE"
        :icon="LayoutGrid"
        replace
      >
        {{ t('allCards') }}
      </SiteLink>
    </div>
    <div class="list ruled">
      <ToolButtons
        :names="['stepBack', 'stepForward', 'stop']"
        has-word
      />
      <VolumeControl
        class="whole"
        has-word
      />
      <div class="whole place">
        <p class="eyebrow">
          {{ t('placeInDeck') }}
        </p>
        <ShuffleBar />
      </div>
    </div>
    <OrderLinks
      class="ruled"
      replace
    />
    <div class="foot ruled">
      <LicensesLink />
    </div>
  </DialogSheet>
</template>

<style scoped>
.more {
  --gap: 4px;
  --foot: 2px;

  margin-bottom: max(12px, env(safe-area-inset-bottom));
}

.list {
  display: grid;
  grid-template-columns: repeat(var(--columns, 2), minmax(0, 1fr));
  margin-inline: -9px;
}

.ruled {
  padding-top: 4px;
  border-top: 1px solid var(--color-line);
}

.list .whole {
  grid-column: 1 / -1;
  padding-inline-end: 14px;
}

.list .place {
  padding: 8px 9px 0;
}

.place .eyebrow {
  margin-bottom: -8px;
  color: var(--color-quiet);
}

.list .gallery {
  gap: 11px;
  padding-inline: 12px 6px;
  color: var(--color-text);
  font: inherit;
  font-size: 0.92rem;
  line-height: 1.1;
  letter-spacing: 0;
  text-transform: none;
}

.gallery :deep(svg) {
  width: 20px;
  height: 20px;
  color: var(--color-accent);
}

.band {
  padding: 0 3px 4px;
  border-bottom: 1px solid var(--color-line);
}

.band:empty {
  display: none;
}

.foot {
  padding-top: 0;
  text-align: end;
}

@media (height < 500px) and (width >= 600px) {
  .more {
    --width: 780px;
    --columns: 4;
  }
}
</style>

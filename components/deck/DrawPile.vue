<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { LaidCard } from '../../composables/table/useTable.ts'
import CardBack from '../card/CardBack.vue'
import { flyIn, layerStyle } from './motion.ts'

// These only lie there. Keyed by layer, a shuffle changes nothing in them but their names.
const { isStacking } = defineProps<{ cards: LaidCard[], isStacking: () => boolean }>()

const { album } = useAlbum()
const vArrives = { mounted: (card: HTMLElement) => isStacking() && flyIn(card) }
</script>

<template>
  <div aria-hidden="true">
    <div
      v-for="{ card, layer } in cards"
      :key="layer"
      v-memo="[card, album.back]"
      class="spot pile"
      :style="layerStyle(layer)"
    >
      <div
        v-arrives
        class="card"
        :data-card="card.slug"
        :data-surface="card.slug"
        data-role="pile"
      >
        <CardBack :picture="album.back" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.card {
  position: absolute;
  inset: 0;
  overflow: hidden;
  border-radius: inherit;
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 45%), 0 1px 2px rgb(0 0 0 / 16%);
  cursor: pointer;
  pointer-events: auto;
  user-select: none;
}
</style>

<script setup lang="ts">
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { RIFFLE_MS } from '../../composables/table/timing.ts'
import { useBackStyle } from '../card/useBackStyle.ts'
import { riffleKeyframes } from './riffle.ts'

const MOST_CARDS = 14

const { album } = useAlbum()
const backStyle = useBackStyle()
const count = Math.min(MOST_CARDS, album.value.cards.length)
const vRiffles = {
  mounted: (card: HTMLElement, { value: index }: { value: number }) =>
    card.animate(riffleKeyframes(index % 2 ? -1 : 1, index / count), { duration: RIFFLE_MS, fill: 'both' }),
}
</script>

<template>
  <div
    class="riffle"
    :style="backStyle"
    aria-hidden="true"
  >
    <div
      v-for="index in count"
      :key="index"
      v-riffles="index"
      class="leaf plain-back"
    />
  </div>
</template>

<style scoped>
.riffle {
  position: absolute;
  z-index: 250;
  inset: calc(50% - var(--card-height) * var(--riffle-scale) / 2) calc(50% - var(--card-width) * var(--riffle-scale) / 2);
  pointer-events: none;
}

.leaf {
  position: absolute;
  inset: 0;
  border-radius: 5% / 3.125%;
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 55%), 0 2px 5px rgb(0 0 0 / 22%);
}
</style>

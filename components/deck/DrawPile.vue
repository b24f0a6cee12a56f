<script setup lang="ts">
import type { LaidCard } from '../../composables/table/useTable.ts'
import { useBackStyle } from '../card/useBackStyle.ts'
import { flyIn, layerStyle } from './motion.ts'

// These only lie there. Keyed by layer, a shuffle changes nothing in them but their names.
const { isStacking } = defineProps<{ cards: LaidCard[], isStacking: () => boolean }>()

const backStyle = useBackStyle()
const vArrives = {
  mounted(card: HTMLElement): void {
    const flight = isStacking() && flyIn(card)
    if (!flight) return
    card.toggleAttribute('data-flying', true)
    flight.onfinish = () => card.removeAttribute('data-flying')
  },
}
</script>

<template>
  <div
    :style="backStyle"
    aria-hidden="true"
  >
    <div
      v-for="{ card, layer } in cards"
      :key="layer"
      v-memo="[card]"
      class="spot pile"
      :style="layerStyle(layer)"
    >
      <div
        v-arrives
        class="card plain-back"
        :data-card="card.slug"
        :data-surface="card.slug"
        data-role="pile"
      />
    </div>
  </div>
</template>

<style scoped>
.card {
  position: absolute;
  inset: 0;
  border-radius: inherit;
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 45%), 0 1px 2px rgb(0 0 0 / 16%);
  cursor: pointer;
  pointer-events: auto;
  user-select: none;
}

/* Only the rims of these show. Drawn whole, they would be four fifths of all the drawing whenever a card moves. */
.spot + .spot + .spot .card:not([data-flying]) {
  border: calc(var(--card-width) * 0.04) solid var(--rim, var(--color-stock));
  background: none;
  box-shadow: 0 0 0 0.75px rgb(40 25 5 / 50%);
  forced-color-adjust: none;
}
</style>

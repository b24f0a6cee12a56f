<script setup lang="ts">
import { computed } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useView } from '../../composables/view/useView.ts'
import type { Card } from '../../core/index.ts'
import { askewAt } from '../../table/layout.ts'
import StillCard from '../card/StillCard.vue'

/** Of the cards below these, only edges show, and only of a few. */
const FACES = 3
const EDGES = 7

const { cards, inTheAir } = defineProps<{ cards: readonly Card[], inTheAir: Card[], flung?: Card }>()

const { t } = useText()
const { showPanel } = useView()

const landed = computed(() => cards.filter(card => !inTheAir.includes(card)))
const shown = computed(() => cards
  .map((card, index) => ({ card, index, isTop: index >= cards.length - FACES }))
  .slice(-EDGES))
</script>

<template>
  <div
    class="spot discard place"
    :class="{ covered: landed.length }"
  />
  <div
    v-for="{ card, index, isTop } in shown"
    :key="card.slug"
    class="spot discard paper"
    :class="inTheAir.includes(card) ? 'coming' : { landed: true, flung: card === flung }"
    :style="{ '--askew': index >= landed.length - 1 ? 0 : askewAt(index) }"
    aria-hidden="true"
  >
    <StillCard
      v-if="isTop"
      :card
    />
  </div>
  <button
    v-if="landed.length"
    type="button"
    :aria-label="t('discardPile')"
    :title="t('discardPile')"
    @click="showPanel('discards')"
  />
</template>

<style scoped>
.covered {
  box-shadow: var(--shadow-resting);
}

.paper {
  background: var(--color-stock);
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 45%), 0 1px 4px rgb(0 0 0 / 35%);
}

/* Not quite clear, or its picture would be decoded only once it is needed. */
.coming {
  opacity: 0.01;
}

/* Out of the lamp's light, so that it does not vie with the card in play */
.paper::after {
  content: '';
  position: absolute;
  inset: 0;
  border-radius: inherit;
  background: var(--color-table);
  opacity: 0.3;
}

/* Only the part that shows beside the card */
button {
  position: absolute;
  inset-block-start: calc(50% - var(--card-height) * var(--pile-scale) / 2);
  inset-inline-start: calc(50% + var(--card-width) / 2);
  width: max(44px, var(--outer-edge) - var(--card-width) * 0.46);
  height: calc(var(--card-height) * var(--pile-scale));
  border-radius: 8px;
  cursor: pointer;
}

@media (prefers-reduced-motion: no-preference) {
  .paper {
    transition: transform 0.3s;
  }

  .landed::after {
    animation: dim 0.4s;
  }

  .flung {
    animation: slide-in 0.45s cubic-bezier(0.2, 0.8, 0.2, 1);
  }
}

@keyframes dim {
  from {
    opacity: 0;
  }
}

@keyframes slide-in {
  from {
    opacity: 0;
    translate: calc(var(--card-width) * 0.6 * var(--forwards)) calc(var(--card-width) * -0.2);
  }
}
</style>

<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import { type Card, layoutOf } from '../../core/index.ts'
import CardPicture from '../card/CardPicture.vue'
import StillCard from '../card/StillCard.vue'

const { cards, first } = defineProps<{
  cards: readonly Card[]
  /** The index in the whole fan of the row's first card, and how many the fan has */
  first: number
  count: number
  /** Indices in the whole fan, given only to the row that has them */
  cursor?: number
  raised?: number
  isFaceUp: boolean
  isInView: boolean
  sizes: string
}>()

const { t } = useText()
/** A bare picture, where that is all of the card, is far quicker to mount. */
const fillsCard = ({ front, fit, focus, caption, heldUntil }: Card): boolean =>
  !!front && layoutOf(front.aspect, fit) === 'cropped' && !focus && !caption && !heldUntil
/** From -1 at one end of the row to 1 at the other */
const along = (index: number): number => cards.length > 1 ? 2 * index / (cards.length - 1) - 1 : 0
</script>

<template>
  <div
    class="row"
    :style="{ '--bend': Math.min(1, cards.length / 8) }"
  >
    <button
      v-for="(card, index) in cards"
      :key="card.slug"
      type="button"
      :class="{ raised: first + index === raised }"
      :data-spread-card="card.slug"
      :data-index="first + index"
      :tabindex="first + index === cursor ? 0 : -1"
      :aria-label="isFaceUp ? card.title : t('cardOf', { number: first + index + 1, count })"
    >
      <span
        v-if="isInView"
        class="card"
        :class="{ 'plain-back': !isFaceUp }"
        :style="{ '--along': along(index).toFixed(3), '--index': index }"
        aria-hidden="true"
      >
        <CardPicture
          v-if="isFaceUp && fillsCard(card)"
          :picture="card.front!"
          :sizes
        />
        <StillCard
          v-else-if="isFaceUp"
          :card
          :sizes
        />
      </span>
    </button>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  justify-content: center;
  height: var(--row-height);
}

.row:last-child {
  height: calc(var(--width) * 1.6);
}

/* A button is the strip of its card that shows, so no two overlap. */
button {
  position: relative;
  flex: none;
  width: var(--step);
  outline: none;
  cursor: pointer;
  touch-action: inherit;
}

button:last-child {
  width: var(--width);
}

.row .card {
  --drop: calc(var(--width) * var(--bend) * (var(--along) * var(--along) * 0.26 - 0.08));

  position: absolute;
  inset-block-start: 0;
  inset-inline-start: 0;
  width: var(--width);
  aspect-ratio: 5 / 8;
  border-radius: 5% / 3.125%;
  background-color: var(--color-stock);
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 45%), calc(-1px * var(--forwards)) 1px 4px rgb(0 0 0 / 45%);
  transform: translateY(var(--drop)) rotate(calc(var(--along) * var(--bend) * var(--forwards) * 8deg));
  pointer-events: none;
}

.row .raised .card {
  z-index: 1;
  box-shadow: var(--shadow-lifted);
  transform: translateY(calc(var(--drop) - var(--width) * 0.12)) scale(1.18);
}

:focus-visible .card {
  outline: var(--focus-ring);
  outline-offset: 2px;
}

@media (prefers-reduced-motion: no-preference) {
  .card {
    transition: transform 0.14s;
    animation: fan-out 0.42s cubic-bezier(0.3, 0, 0.1, 1);
  }
}

@keyframes fan-out {
  from {
    translate: calc(-1 * var(--index) * var(--step) * var(--forwards)) 0;
  }
}
</style>

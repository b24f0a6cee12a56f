<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import { type Card, layoutOf } from '../../core/index.ts'
import CardPicture from '../card/CardPicture.vue'
import StillCard from '../card/StillCard.vue'
import type { FannedCard } from './fan.ts'

defineProps<{ fanned: FannedCard, isCursor: boolean, isRaised: boolean }>()

const { t, direction } = useText()
const forwards = direction === 'rtl' ? -1 : 1
/** A bare picture, where that is all of the card, is far quicker to mount. */
const fillsCard = ({ front, fit, focus, caption, heldUntil }: Card): boolean =>
  !!front && layoutOf(front.aspect, fit) === 'cropped' && !focus && !caption && !heldUntil
</script>

<template>
  <button
    type="button"
    :class="{ raised: isRaised }"
    :style="{
      top: `${fanned.top}px`,
      marginInlineStart: `${fanned.start}px`,
      width: `${fanned.stripWidth}px`,
      height: `${fanned.stripHeight}px`,
    }"
    :data-spread-card="fanned.card.slug"
    :tabindex="isCursor ? 0 : -1"
    :aria-label="fanned.isFaceUp ? fanned.card.title : t('cardOf', { number: fanned.number, count: fanned.count })"
  >
    <span
      v-if="fanned.isInView"
      class="card"
      :class="{ 'plain-back': !fanned.isFaceUp }"
      :style="{
        'top': `${fanned.drop}px`,
        'width': `${fanned.width}px`,
        '--tilt': `${forwards * fanned.tilt}deg`,
        '--slide': `${-forwards * fanned.inRow}px`,
      }"
      aria-hidden="true"
    >
      <CardPicture
        v-if="fanned.isFaceUp && fillsCard(fanned.card)"
        :picture="fanned.card.front!"
        :sizes="`${fanned.width}px`"
      />
      <StillCard
        v-else-if="fanned.isFaceUp"
        :card="fanned.card"
        :sizes="`${fanned.width}px`"
      />
    </span>
  </button>
</template>

<style scoped>
/* A button is the strip of its card that shows, so no two overlap. */
button {
  position: absolute;
  inset-inline-start: 50%;
  outline: none;
  cursor: pointer;
  touch-action: inherit;
}

button .card {
  position: absolute;
  inset-inline-start: 0;
  aspect-ratio: 5 / 8;
  border-radius: 5% / 3.125%;
  background-color: var(--color-stock);
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 45%), calc(-1px * var(--forwards)) 1px 4px rgb(0 0 0 / 45%);
  rotate: var(--tilt);
  pointer-events: none;
}

button.raised .card {
  z-index: 1;
  box-shadow: var(--shadow-lifted);
  transform: rotate(calc(-1 * var(--tilt))) translateY(-7.5%) scale(1.18);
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
    translate: var(--slide) 0;
  }
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import { type Side, useDeck } from '../../composables/player/useDeck.ts'
import { type LaidCard, useTable } from '../../composables/table/useTable.ts'
import DeckCard from './DeckCard.vue'
import DeckHalo from './DeckHalo.vue'

const TURNS: Record<Side, string> = { back: 'Turn the card and listen', face: 'Show the notes', notes: 'Show the face' }

const { state, topSide, isPlaying, play, next, turn } = useDeck()
const { cards, isStacking, stackRest, forget } = useTable(state)

const hasStarted = computed(() => !!state.value && state.value.status !== 'stopped')
const bottomCard = computed(() => cards.value.findLast(({ role }) => role === 'pile'))

/** Art waits until the sound that is needed has come. */
function isNear({ role, depth }: LaidCard): boolean {
  const { isReady, isBuffered } = state.value!
  if (role === 'current') return isReady || topSide.value !== 'back'
  return role === 'pile' && depth === 0 && hasStarted.value && isReady && isBuffered
}

function placement({ role, index, layer }: LaidCard): Record<string, number> {
  const heights = { thrown: 300, current: 200, cleared: 190 - layer, pile: 100 - layer }
  // Scattered by place, so that a card lies still while those above it are dealt.
  return { 'z-index': heights[role], '--depth': layer, '--askew': Math.sin(index * 12.9898) * Math.cos(index * 4.1) }
}

/** A function, so that the end of the stacking does not render every card again. */
const getIsStacking = (): boolean => isStacking.value

function onPileTap(): void {
  if (isPlaying.value) next()
  else play()
}

function onTap({ role }: LaidCard): void {
  if (role === 'current') turn()
  else if (role === 'pile') onPileTap()
}
</script>

<template>
  <section
    class="table"
    aria-label="The table"
  >
    <div class="cloth">
      <div class="spot">
        <DeckHalo />
      </div>
      <!-- Cards come and go, so the keyboard's focus rests on this instead. -->
      <button
        class="spot turn"
        type="button"
        :disabled="!state"
        :aria-label="TURNS[topSide]"
        @click="turn"
      />
      <div
        class="spot pile place"
        :class="{ covered: bottomCard }"
        :style="{ '--depth': bottomCard?.layer ?? 0 }"
        data-pile
        @click="onPileTap"
      />
      <div
        v-if="!cards.length"
        class="spot place"
      />
      <div
        v-for="laid in cards"
        :key="laid.key"
        class="spot"
        :class="{ pile: laid.role === 'pile' || laid.role === 'cleared' }"
        :style="placement(laid)"
      >
        <DeckCard
          :card="laid.card"
          :role="laid.role"
          :top-side="laid.role === 'current' ? topSide : 'back'"
          :is-near="isNear(laid)"
          :is-stacking="getIsStacking"
          @tap="onTap(laid)"
          @throw="next"
          @arrive="laid.role === 'current' && stackRest()"
          @gone="forget(laid.key)"
        />
      </div>
    </div>
  </section>
</template>

<style scoped>
.table {
  position: relative;
  container-type: size;
}

.cloth {
  --card-height: min(88cqh, var(--tallest-card, 118cqw), 1100px);
  --card-width: calc(var(--card-height) * 5 / 8);

  /* The pile lies beside the card where there is room, and partly under it where there is not. */
  --spread: clamp(0px, 86cqw - var(--card-width), var(--card-width) * 1.04);
  --pile-scale: 0.84;

  position: absolute;
  inset: 0;
}

/* The lamp */
.cloth::before {
  content: '';
  position: absolute;
  z-index: -1;
  inset: -55% -65%;
  background: radial-gradient(closest-side, var(--color-lamp), transparent);
  pointer-events: none;
}

.spot {
  position: absolute;
  inset: 50% auto auto 50%;
  width: var(--card-width);
  height: var(--card-height);
  margin: calc(var(--card-height) / -2) calc(var(--card-width) / -2);
  transform: translateX(calc(var(--spread) * 0.46));
  pointer-events: none;
}

.spot.pile {
  --edge: calc(var(--card-width) * 0.0011 * var(--depth));

  transform:
    translate(calc(var(--spread) * -0.46 - var(--card-width) * 0.06 + var(--edge) * 0.35), calc(var(--edge) - var(--card-width) * 0.02))
    rotate(calc(-4deg + var(--askew, 0) * 2deg))
    scale(var(--pile-scale));
}

@media (prefers-reduced-motion: no-preference) {
  .spot:not(.pile, .place) {
    transition: transform 0.5s cubic-bezier(0.3, 0, 0.1, 1);
  }
}

.turn {
  z-index: 400;
  border-radius: calc(var(--card-width) * 0.05);
  outline-offset: 6px;
}

.place {
  border: 1px solid var(--color-line);
  border-radius: calc(var(--card-width) * 0.05);
}

.place.pile {
  cursor: pointer;
  pointer-events: auto;
  transition: box-shadow 0.8s 0.3s;
}

.place.covered {
  box-shadow: var(--shadow-resting);
}
</style>

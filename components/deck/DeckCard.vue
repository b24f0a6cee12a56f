<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import type { Side } from '../../composables/player/useDeck.ts'
import type { Role } from '../../composables/table/useTable.ts'
import type { Card } from '../../core/index.ts'
import { vSwipable } from '../../directives/swipable.ts'
import { PLAYS } from '../../startup/handover.ts'
import CardBack from '../card/CardBack.vue'
import CardFace from '../card/CardFace.vue'
import CardNotes from '../card/CardNotes.vue'
import FirstBack from './FirstBack.vue'
import { useCardMotion } from './useCardMotion.ts'

const props = defineProps<{
  /** There is none until the page has joined the player. */
  card?: Card
  role: Role
  /** The side that is up, if this is the current card */
  topSide: Side
  /** A card fetches its own art only when it is about to be seen. */
  isNear: boolean
  fliesIn: boolean
  /** It has lain here since the first paint. */
  isFirst?: boolean
}>()
const emit = defineEmits<{ tap: [], throw: [], arrive: [], gone: [] }>()

const { album } = useAlbum()
const isCurrent = computed(() => props.role === 'current')
const hasArt = computed<boolean>((had) => {
  const isBackOnPile = (): boolean => props.role === 'pile' && settledSide.value === 'back'
  return props.isNear || (!!had && !isBackOnPile())
})
const side = computed<Side>((before) => {
  // A card leaves the table as it lay.
  if (props.role === 'thrown') return before ?? 'back'
  return isCurrent.value ? props.topSide : 'back'
})

const { settledSide, isTurning, adoptFlight } = useCardMotion({
  card: useTemplateRef('element'),
  leaf: useTemplateRef('leaf'),
  role: () => props.role,
  side: () => side.value,
  fliesIn: props.fliesIn && !props.isFirst,
  onArrive: () => emit('arrive'),
  onGone: () => emit('gone'),
})
const isSwipable = computed(() => isCurrent.value && side.value !== 'back' && settledSide.value !== 'back')

function onThrow(flight: gsap.core.Timeline): void {
  adoptFlight(flight)
  emit('throw')
}
</script>

<template>
  <div
    ref="element"
    v-swipable="{ enabled: isSwipable, onThrow }"
    class="card"
    :class="{ first: isFirst }"
    :[PLAYS]="card ? undefined : ''"
    :data-surface="`${role} ${side === 'back' ? 'down' : 'up'}`"
    :data-turned="settledSide !== 'back' || undefined"
    :data-turning="isTurning || undefined"
    :data-card="card?.slug"
    :data-role="card && role"
    :data-current="card && isCurrent ? 'true' : undefined"
    :data-swipable="isSwipable ? 'true' : undefined"
    :data-thrown="role === 'thrown' ? 'true' : undefined"
    :aria-hidden="isCurrent ? undefined : 'true'"
    @click="emit('tap')"
  >
    <div
      ref="leaf"
      class="leaf"
    >
      <div
        class="side"
        :class="{ under: settledSide === 'face' && hasArt }"
        :inert="side !== 'notes' || !isCurrent"
      >
        <component
          :is="isFirst ? FirstBack : CardBack"
          :picture="(hasArt && card?.back) || album.back"
        />
        <CardNotes
          v-if="card && (side === 'notes' || settledSide === 'notes')"
          :card
        />
      </div>
      <div
        v-if="card && hasArt"
        class="side front"
        :class="{ under: settledSide !== 'face' }"
        :aria-hidden="side !== 'face'"
      >
        <CardFace
          :card
          may-move
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
.card,
.leaf,
.side {
  position: absolute;
  inset: 0;
  border-radius: calc(var(--card-width) * 0.05);
}

.card {
  visibility: hidden;
  cursor: pointer;
  pointer-events: auto;
  touch-action: none;
  user-select: none;
  -webkit-touch-callout: none;
}

.card.first {
  visibility: inherit;
}

.card[data-swipable] {
  cursor: grab;
}

.card:not([data-turning]) .leaf {
  transform: none !important;
}

.card.swiping {
  cursor: grabbing;
  will-change: transform;
}

.side {
  overflow: hidden;
  box-shadow: 0 0 0 0.5px rgb(40 25 5 / 45%), 0 1px 2px rgb(0 0 0 / 16%);
}

.card:not([data-turning]) .under {
  visibility: hidden;
}

.card[data-thrown] {
  pointer-events: none;
}

/* A card is in three dimensions only while it turns, since that costs layers to draw in every frame. */
.card[data-turning] {
  perspective: calc(var(--card-width) * 4.5);

  & .leaf {
    transform-style: preserve-3d;
  }

  /* Firefox shows a hidden side unless it has a transform of its own. */
  & .side {
    backface-visibility: hidden;
    transform: rotateY(0deg);
  }

  & .front {
    transform: rotateY(180deg);
  }
}

.card:is([data-current], [data-thrown]) .side {
  box-shadow: var(--shadow-resting);
}

/* Lamplight on varnished stock */
.card:is([data-current], [data-thrown]) .side::after {
  content: '';
  position: absolute;
  inset: 0;
  border-radius: inherit;
  background: linear-gradient(155deg, rgb(255 246 220 / 13%), transparent 38%, transparent 62%, rgb(10 16 20 / 15%));
  box-shadow: inset 0 1px 0 rgb(255 255 255 / 55%), inset 0 -1.5px 0 rgb(70 48 14 / 35%);
  pointer-events: none;
}

.card.swiping[data-card] .side {
  /* One blur, since it is drawn in the first frame of a drag. */
  box-shadow: 14px 36px 36px rgb(0 0 0 / 50%);
}
</style>

<script setup lang="ts">
import { computed, ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { type Side, useDeck } from '../../composables/player/useDeck.ts'
import { type ShownCard, useFirstCards } from '../../composables/table/useFirstCards.ts'
import { useTable } from '../../composables/table/useTable.ts'
import { PLAYS } from '../../startup/handover.ts'
import type { LineName } from '../../text/wording.ts'
import DeckCard from './DeckCard.vue'
import DeckHalo from './DeckHalo.vue'
import DeckRiffle from './DeckRiffle.vue'
import DiscardPile from './DiscardPile.vue'
import DrawPile from './DrawPile.vue'
import { layerStyle } from './motion.ts'

const TURNS: Record<Side, LineName> = { back: 'turnCard', face: 'showNotes', notes: 'showFace' }

/** A small table has no room for a discard pile. */
defineProps<{ isSmall?: boolean, isUnderSpread?: boolean }>()

const { t } = useText()
const { state, topSide, isPlaying, play, next, turn } = useDeck()
const { cards: laidCards, pile, thickness, isStacking, riffled, stackRest, land } = useTable(state)
const cards = useFirstCards(laidCards, useAlbum().album.value.cards.length)
const discards = computed(() => state.value?.discards ?? [])
const inTheAir = computed(() =>
  laidCards.value.filter(({ role, hasLanded }) => role === 'thrown' && !hasLanded).map(({ card }) => card))

/** The key of the card that a hand has thrown. It leaves the screen, where the dealer lays one aside. */
const flung = ref<string>()
const hasPile = computed(() => cards.value.at(-1)?.role === 'pile')
// Art waits until the sound that is needed has come.
const showsArt = computed(() => !!state.value?.isReady || topSide.value !== 'back')
const showsNextArt = computed(() => {
  const { status, isReady, isBuffered } = state.value ?? {}
  return status !== 'stopped' && !!isReady && !!isBuffered
})

function placement({ role, key, layer, hasLanded }: ShownCard): object {
  if (role === 'pile') return { class: 'pile top', style: layerStyle(layer) }
  if (role === 'current') return { class: 'current', style: { zIndex: 200 } }
  return key === flung.value && !hasLanded ? { style: { zIndex: 300 } } : { class: 'discard aside', style: { zIndex: 150 } }
}

/** A function, so that the end of the stacking does not render every card again. */
const getIsStacking = (): boolean => isStacking.value

function onPileTap(): void {
  if (isPlaying.value) next()
  else play()
}

function onTap({ role }: ShownCard): void {
  if (role === 'current') turn()
  else if (role === 'pile') onPileTap()
}

function onThrow({ key }: ShownCard): void {
  flung.value = key
  next()
}
</script>

<template>
  <section
    class="table"
    :class="{ 'small': isSmall, 'under-spread': isUnderSpread }"
    :aria-hidden="isUnderSpread || undefined"
    :aria-label="t('table')"
  >
    <div
      class="cloth"
      :class="{ riffling: riffled }"
      :style="{ '--thickness': thickness }"
    >
      <div class="spot halo">
        <DeckHalo />
      </div>
      <!-- Cards come and go, so the keyboard's focus rests on this instead. -->
      <button
        class="spot turn"
        type="button"
        :[PLAYS]="''"
        :aria-label="t(TURNS[topSide])"
        @click="turn"
      />
      <div
        class="spot pile place"
        :class="{ covered: hasPile && !riffled }"
        :style="{ '--depth': (pile.at(-1) ?? cards.at(-1))?.layer ?? 0 }"
        data-pile
        :[PLAYS]="''"
        @click="onPileTap"
      />
      <DiscardPile
        v-if="!isSmall"
        :cards="discards"
        :in-the-air
        :flung="cards.find(({ key }) => key === flung)?.card"
      />
      <div
        v-for="laid in cards"
        :key="laid.elementKey"
        class="spot moving"
        v-bind="placement(laid)"
      >
        <DeckCard
          :card="laid.card"
          :role="laid.role"
          :top-side="laid.role === 'current' && !riffled ? topSide : 'back'"
          :is-near="laid.role === 'current' ? showsArt : laid.role === 'pile' && showsNextArt"
          :flies-in="isStacking || (laid.role === 'current' && !riffled)"
          :is-first="laid.isFirst"
          @tap="onTap(laid)"
          @throw="onThrow(laid)"
          @arrive="laid.role === 'current' && stackRest()"
          @gone="land(laid.key)"
        />
      </div>
      <DrawPile
        class="rest"
        :cards="pile"
        :is-stacking="getIsStacking"
        @click="onPileTap"
      />
      <DeckRiffle
        v-if="riffled"
        :key="riffled"
      />
    </div>
    <slot />
  </section>
</template>

<style scoped src="./table.css"></style>

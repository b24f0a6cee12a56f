<script setup lang="ts">
import { computed, defineAsyncComponent, type FunctionalComponent, h, useTemplateRef, type VNode } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useTable } from '../../composables/table/useTable.ts'
import { COMMAND, TABLE_ID } from '../../startup/handover.ts'
import { backStyle } from '../../table/deck-back.ts'
import { firstPaintMarkup } from '../../table/first-paint.ts'
import type { Side } from '../../table/layout.ts'
import type { LineName } from '../../text/wording.ts'
import CardNotes from '../card/CardNotes.vue'
import MovingArt from '../card/MovingArt.vue'
import DeckHalo from './DeckHalo.vue'
import DiscardPile from './DiscardPile.vue'

// A published site has no card that is not out, and leaves this code out.
const HeldMark = import.meta.env.SHUFFLEDECK_PREVIEW && defineAsyncComponent(() => import('../preview/HeldMark.vue'))

const TURNS: Record<Side, LineName> = { back: 'turnCard', face: 'showNotes', notes: 'showFace' }

/** A small table has no room for a discard pile. */
defineProps<{ isSmall?: boolean, isUnderSpread?: boolean }>()

const { t } = useText()
const { album } = useAlbum()
const { state, turn } = useDeck()
const view = useTable(useTemplateRef('cloth'))
const discards = computed(() => state.value?.discards ?? [])

/** table/ owns all that is in it. In the browser, Vue knows of no children there, and so leaves them alone. */
const MovingCards: FunctionalComponent = () => {
  if (!import.meta.server) return h('div', { id: TABLE_ID })
  const style = `${backStyle(album.value.back)}--thickness:1`
  return h('div', { id: TABLE_ID, style }, firstPaintMarkup<VNode>(h, album.value))
}
</script>

<template>
  <section
    class="deck-table"
    :class="{ 'small': isSmall, 'under-spread': isUnderSpread }"
    :aria-hidden="isUnderSpread || undefined"
    :aria-label="t('table')"
  >
    <div
      ref="cloth"
      class="cloth"
    >
      <div class="spot halo">
        <DeckHalo />
      </div>
      <!-- Cards come and go, so the keyboard's focus rests on this instead. -->
      <button
        class="spot turn"
        type="button"
        :[COMMAND]="'play'"
        :aria-label="t(TURNS[view.side])"
        @click="turn"
      />
      <DiscardPile
        v-if="!isSmall"
        :cards="discards"
        :in-the-air="view.inTheAir"
        :flung="view.flung"
      />
      <MovingCards />
    </div>
    <template
      v-for="{ key, card, face, notesSide } in view.cards"
      :key
    >
      <Teleport
        v-if="notesSide"
        :to="notesSide"
      >
        <CardNotes :card />
      </Teleport>
      <Teleport
        v-if="card.video && face?.querySelector('.art')"
        :to="face.querySelector('.art')"
      >
        <MovingArt
          :key="card.video.mp4"
          :card
        />
      </Teleport>
      <Teleport
        v-if="HeldMark && card.heldUntil && face"
        :to="face"
      >
        <HeldMark :until="card.heldUntil" />
      </Teleport>
    </template>
    <slot />
  </section>
</template>

<style src="./table.css"></style>

<script setup lang="ts">
import { useHead } from '#imports'
import AddFiles from '../../components/edit/deck/AddFiles.vue'
import DeckGrid from '../../components/edit/deck/DeckGrid.vue'
import EmptyDeck from '../../components/edit/deck/EmptyDeck.vue'
import ManyCards from '../../components/edit/deck/ManyCards.vue'
import TempoPrompt from '../../components/edit/deck/TempoPrompt.vue'
import ToDoList from '../../components/edit/deck/ToDoList.vue'
import { useDeckSelection } from '../../composables/edit/deck/useDeckSelection.ts'
import { useEditor } from '../../composables/edit/session/useEditor.ts'

const { view, cards } = useEditor()
const selection = useDeckSelection()
const { search, selected, select } = selection
useHead(() => ({ title: `The deck · ${view.value.album.title}` }))
</script>

<template>
  <div class="stack">
    <div class="row top">
      <h1 tabindex="-1">
        The deck
      </h1>
      <p
        v-if="cards.length"
        class="aside"
      >
        {{ cards.length === 1 ? '1 card' : `${cards.length} cards` }}
      </p>
      <input
        v-if="cards.length"
        v-model="search"
        class="box"
        type="search"
        aria-label="Search"
        placeholder="Search"
        :data-unsaved="search || undefined"
      >
      <AddFiles class="add" />
    </div>
    <template v-if="!cards.length">
      <ToDoList v-if="view.problems.length" />
      <EmptyDeck />
    </template>
    <div
      v-else
      class="columns"
    >
      <div class="cards">
        <DeckGrid :selection />
      </div>
      <div class="side">
        <ManyCards
          v-if="selected.length"
          :cards="selected"
          @clear="select(cards, false)"
        />
        <TempoPrompt />
        <ToDoList />
      </div>
    </div>
  </div>
</template>

<style scoped>
.top {
  gap: 12px 14px;
}

h1 + p {
  align-self: end;
  padding-bottom: 5px;
}

.box {
  flex: 0 1 240px;
  border-radius: 21px;
  padding-inline: 18px;
}

.box,
h1 + .add {
  margin-inline-start: auto;
}

.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(320px, 30vw, 400px);
  gap: 22px var(--gutter);
  align-items: start;
}

.cards,
.side {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 18px;
}

@media (width >= 860px) {
  .side {
    position: sticky;
    top: 76px;
    max-height: calc(100dvh - 96px);
    overflow-y: auto;
    scrollbar-color: var(--color-unloaded) transparent;
    scrollbar-width: thin;
  }
}

@media (width < 860px) {
  .columns {
    grid-template-columns: minmax(0, 1fr);
  }

  .box {
    flex-grow: 1;
  }
}
</style>

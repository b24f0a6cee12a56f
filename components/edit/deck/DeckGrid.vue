<script setup lang="ts">
import { groupBy } from 'lodash-es'
import { computed } from 'vue'
import type { DeckSelection } from '../../../composables/edit/deck/useDeckSelection.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import type { CardView } from '../../../core/edit/index.ts'
import DeckTile from './DeckTile.vue'

const { selection } = defineProps<{ selection: DeckSelection }>()

const { view, pressedCard, sections: allSections } = useEditor()
const { sections, isSelected, select, tick } = selection
const hasGroups = computed(() => allSections.value.some(({ group }) => group))
const problems = computed(() => groupBy(view.value.problems, 'card'))
const levelsOf = ({ file }: CardView): string => problems.value[file]?.map(({ level }) => level).join(' ') ?? ''
</script>

<template>
  <section
    v-for="{ group, cards } in sections"
    :key="group ?? ''"
  >
    <div class="row">
      <h2
        :class="{ unseen: !hasGroups }"
        dir="auto"
      >
        {{ group ?? (hasGroups ? 'In no group' : 'Cards') }}
      </h2>
      <button
        class="all aside"
        @click="select(cards, !cards.every(isSelected))"
      >
        {{ cards.every(isSelected) ? 'Deselect' : 'Select' }} all {{ cards.length }}
      </button>
    </div>
    <ul>
      <DeckTile
        v-for="card in cards"
        :key="card.file"
        v-bind="view.album.tempo"
        :card
        :pressed="pressedCard(card.slug)"
        :levels="levelsOf(card)"
        :is-selected="isSelected(card)"
        @tick="tick"
      />
    </ul>
  </section>
  <p
    v-if="!sections.length"
    class="aside"
  >
    No card has these words.
  </p>
</template>

<style scoped>
.row {
  gap: 16px;
  align-items: baseline;
}

.all {
  min-height: 32px;
  cursor: pointer;
  text-decoration: underline;
  text-decoration-color: var(--color-track);
  text-underline-offset: 3px;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(144px, 30vw), 1fr));
  gap: 4px;
  margin-inline: -8px;
}
</style>

<script setup lang="ts">
import { NuxtLink } from '#components'
import { computed } from 'vue'
import { editRoute } from '../../../composables/edit/session/useEditor.ts'
import { type CardView, type ProblemView, spellLength } from '../../../core/edit/index.ts'
import type { Card } from '../../../core/index.ts'
import EditorCard from '../EditorCard.vue'
import { LEVELS } from '../problems/levels.ts'

const { card, pressed, bpm, beatsPerBar } = defineProps<{
  card: CardView
  pressed?: Card
  bpm?: number
  beatsPerBar?: number
  /** The level of each of its problems. It is text, so that an equal list draws nothing again. */
  levels: string
  isSelected: boolean
}>()
defineEmits<{ tick: [card: CardView, isOn: boolean, isRange: boolean] }>()

const length = computed(() => {
  if (card.timingBlockedBy) return ''
  const duration = card.timing.duration ?? pressed?.duration
  const tempo = bpm && beatsPerBar ? { bpm, beatsPerBar } : undefined
  const pickup = card.timing.pickup ? `${spellLength(card.timing.pickup, tempo)} + ` : ''
  return duration ? pickup + spellLength(tempo ? duration : Number(duration.toFixed(1)), tempo) : ''
})
const marksOf = (levels: string): ProblemView['level'][] => levels.split(' ').filter(Boolean) as ProblemView['level'][]
</script>

<template>
  <li :class="{ selected: isSelected }">
    <NuxtLink :to="editRoute(card)">
      <EditorCard
        :card
        :pressed
        sizes="160px"
        lazy
        aria-hidden="true"
      />
      <span class="title"><bdi>{{ card.title }}</bdi></span>
      <span class="aside">{{ length }}</span>
      <span
        v-if="levels"
        class="marks"
      >
        <span
          v-for="(level, index) in marksOf(levels)"
          :key="index"
          :class="level"
          :title="LEVELS[level].name"
        >
          <component
            :is="LEVELS[level].icon"
            :size="16"
            role="img"
            :aria-label="LEVELS[level].name"
          />
        </span>
      </span>
    </NuxtLink>
    <input
      type="checkbox"
      :checked="isSelected"
      :aria-label="`Select ${card.title}`"
      @click="$emit('tick', card, !isSelected, $event.shiftKey)"
    >
  </li>
</template>

<style scoped>
li {
  position: relative;
  padding: 8px;
  border-radius: 12px;
  contain-intrinsic-size: auto 280px;
  content-visibility: auto;
}

li:hover {
  background: var(--color-hover);
}

li.selected {
  background: var(--color-line);
}

a {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  border-radius: 7px;
  outline-offset: 4px;
}

.title {
  display: -webkit-box;
  margin-top: 9px;
  overflow: hidden;
  line-height: 1.25;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.aside {
  min-height: 1.4em;
  font-size: 0.82rem;
}

input {
  position: absolute;
  top: 14px;
  left: 14px;
}

@media (hover: hover) {
  li:not(:hover, :focus-within) input:not(:checked) {
    opacity: 0;
  }
}

.marks {
  position: absolute;
  top: 3px;
  right: 3px;
  display: grid;
  gap: 3px;
}

.marks span {
  display: grid;
  place-items: center;
  width: 26px;
  height: 26px;
  border-radius: 50%;
  background: var(--level);
  box-shadow: 0 1px 4px rgb(0 0 0 / 60%);
  color: var(--color-table);
}
</style>

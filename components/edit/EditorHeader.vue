<script setup lang="ts">
import { NuxtLink } from '#components'
import { ArrowUpRight, Redo2, Undo2 } from '@lucide/vue'
import { useBoxes } from '../../composables/edit/unsaved/useBoxes.ts'
import { ALBUM_ROUTE, useEditor } from '../../composables/edit/session/useEditor.ts'
import { takeBack } from '../../composables/edit/session/useUndo.ts'
import { EDIT_ROUTE } from '../../core/index.ts'
import ProgressBar from '../dialog/ProgressBar.vue'
import IconButton from '../player/IconButton.vue'
import UnsavedCount from './unsaved/UnsavedCount.vue'

const STEPS = [{ name: 'undo', label: 'Undo', icon: Undo2 }, { name: 'redo', label: 'Redo', icon: Redo2 }] as const

const editor = useEditor()
const { view, activity, isSaving } = editor
const { waiting } = useBoxes()
</script>

<template>
  <header>
    <p
      class="name"
      dir="auto"
    >
      {{ view.album.title }}
    </p>
    <nav aria-label="Editor">
      <NuxtLink :to="EDIT_ROUTE">Deck</NuxtLink>
      <NuxtLink :to="ALBUM_ROUTE">Album</NuxtLink>
      <a
        href="/"
        target="shuffledeck-table"
      >Table <ArrowUpRight
        :size="15"
        aria-hidden="true"
      /></a>
    </nav>
    <div
      class="state aside"
      :class="{ busy: activity }"
    >
      <template v-if="activity">
        <span>{{ activity.label }}, {{ activity.done }} of {{ activity.total }}</span>
        <ProgressBar
          :label="activity.label"
          :share="activity.done / (activity.total || 1)"
        />
      </template>
      <span v-else-if="!waiting.length">{{ isSaving ? 'Saving…' : 'Changes are saved as you go' }}</span>
    </div>
    <UnsavedCount v-if="waiting.length" />
    <div class="steps">
      <IconButton
        v-for="{ name, label, icon } in STEPS"
        :key="name"
        :label
        :icon
        :title="view.history[name] ? `${label}: ${view.history[name]}` : label"
        :aria-disabled="!view.history[name]"
        data-repeats
        @click="takeBack(editor, name)"
      />
    </div>
  </header>
</template>

<style scoped>
header {
  position: sticky;
  z-index: 10;
  top: 0;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  column-gap: clamp(8px, 3vw, 36px);
  padding-inline: max(var(--gutter), 50% - 700px + var(--gutter));
  border-bottom: 1px solid var(--color-line);
  background: var(--color-table);
}

.name {
  max-width: 28vw;
  overflow: hidden;
  font: 450 1.15rem / 1.4 var(--font-display);
  text-overflow: ellipsis;
  white-space: nowrap;
}

nav {
  display: flex;
  flex: 1;
  gap: 4px;
}

a {
  display: flex;
  gap: 4px;
  align-items: center;
  height: 56px;
  padding-inline: 12px;
  color: var(--color-quiet);
  outline-offset: -6px;
}

a:hover,
a[aria-current] {
  color: var(--color-text);
}

a[aria-current] {
  box-shadow: inset 0 -2px var(--color-accent);
}

.state {
  display: grid;
  gap: 4px;
  font-variant-numeric: tabular-nums;
}

.steps {
  display: flex;
  margin-inline-end: -10px;
}

.steps [aria-disabled='true'] {
  opacity: 0.35;
  cursor: default;
}

@media (width < 760px) {
  .name,
  .state:not(.busy) {
    display: none;
  }

  nav {
    margin-inline-start: -12px;
  }

  .busy {
    flex-basis: 100%;
    order: 1;
    padding-bottom: 10px;
  }
}

/* The count of what is not saved still fits in the row. */
@media (width < 480px) {
  header {
    column-gap: 4px;
  }

  nav {
    gap: 0;
    margin-inline-start: -8px;
  }

  a {
    padding-inline: 8px;
  }
}
</style>

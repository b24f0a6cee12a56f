<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useImport } from '../../../composables/edit/files/useImport.ts'
import type { ImportView } from '../../../core/edit/index.ts'
import IconButton from '../../player/IconButton.vue'

const { report } = defineProps<{ report: ImportView }>()

const { run } = useEditor()
const { restore } = useImport()
const notesOf = (wanted: string): ImportView['notes'] => report.notes.filter(({ kind }) => kind === wanted)
const warnings = computed(() => notesOf('warning'))
/** Each is folded away if it has more notes than `openUpTo`. */
const lists = computed(() => {
  const unused = notesOf('unused')
  const notUsed = unused.length === 1 ? '1 file was not used' : `${unused.length} files were not used`
  return [
    { title: notUsed, notes: unused, openUpTo: 10 },
    { title: 'What was done', notes: notesOf('change'), openUpTo: 3 },
  ].filter(({ notes }) => notes.length)
})
</script>

<template>
  <section
    class="panel"
    aria-label="Last import"
  >
    <div class="heading">
      <p role="status">
        {{ report.summary }}
      </p>
      <button
        v-if="report.hasDeleted && restore"
        class="pill quiet small"
        @click="restore()"
      >
        Bring back the deleted cards
      </button>
      <IconButton
        label="Close the report"
        :icon="X"
        @click="run({ name: 'closeReport' })"
      />
    </div>
    <ul
      v-if="warnings.length"
      class="warnings"
    >
      <li
        v-for="({ file, message }, index) in warnings"
        :key="index"
      >
        <b v-if="file">{{ file }}</b> {{ message }}
      </li>
    </ul>
    <details
      v-for="{ title, notes, openUpTo } in lists"
      :key="title"
      :open="notes.length <= openUpTo"
    >
      <summary class="aside">
        {{ title }}
      </summary>
      <ul class="aside">
        <li
          v-for="({ file, message }, index) in notes"
          :key="index"
        >
          <b>{{ file }}</b> {{ message }}
        </li>
      </ul>
    </details>
  </section>
</template>

<style scoped>
section {
  gap: 0;
  padding-block: 4px;
  overflow-wrap: anywhere;
}

.heading {
  display: flex;
  gap: 12px;
  align-items: center;
  margin-inline-end: -12px;
}

.heading p {
  flex: 1;
}

ul {
  display: grid;
  gap: 6px;
  padding-bottom: 12px;
}

.warnings li {
  padding-inline-start: 12px;
  border-inline-start: 2px solid var(--color-warning);
  font-size: 0.92rem;
}

summary {
  width: fit-content;
  padding-block: 4px 10px;
  cursor: pointer;
}

b {
  margin-inline-end: 4px;
  font-weight: 600;
}
</style>

<script setup lang="ts">
import { useHead } from '#imports'
import { computed, useTemplateRef } from 'vue'
import LiveTable from '../../components/edit/album/LiveTable.vue'
import BrokenFile from '../../components/edit/BrokenFile.vue'
import TempoPrompt from '../../components/edit/deck/TempoPrompt.vue'
import FormSection from '../../components/edit/form/FormSection.vue'
import { formSections } from '../../components/edit/form/sections.ts'
import ProblemList from '../../components/edit/problems/ProblemList.vue'
import { type FormStore, useFileStore } from '../../composables/edit/form/formStore.ts'
import { useEditor } from '../../composables/edit/session/useEditor.ts'

const { view, forms, pressed } = useEditor()
const table = useTemplateRef('table')
const sections = computed(() => formSections(forms.value.album, ['Words', 'Music', 'Look', 'Named orders', 'Site']))
const problems = computed(() => view.value.problems.filter(({ file }) => file === view.value.album.file))
const store: FormStore = {
  ...useFileStore(() => view.value.album),
  fallbackAt: ([key, inner]) => key === 'theme' ? pressed.value?.style.properties[`--color-${inner}`] : undefined,
  preview: ([, inner], colour) => table.value?.tryColour(String(inner), colour),
}
useHead(() => ({ title: `The album · ${view.value.album.title}` }))
</script>

<template>
  <div class="stack">
    <h1 tabindex="-1">
      The album
    </h1>
    <BrokenFile
      v-if="!view.album.values"
      :file="view.album.file"
    />
    <div
      v-else
      class="columns"
    >
      <div class="forms">
        <template
          v-for="section in sections"
          :key="section.name"
        >
          <FormSection
            v-bind="section"
            :store
          />
          <TempoPrompt v-if="section.name === 'Music' && view.album.tempo" />
        </template>
      </div>
      <div class="side">
        <section
          v-if="problems.length"
          class="panel"
        >
          <h2 tabindex="-1">
            To do
          </h2>
          <ProblemList :problems />
        </section>
        <LiveTable ref="table" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.columns,
.forms,
.side {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 18px var(--gutter);
  align-items: start;
}

@media (width >= 900px) {
  .columns {
    grid-template-columns: minmax(0, 1fr) clamp(340px, 33vw, 440px);
  }

  .side {
    position: sticky;
    top: 78px;
  }
}
</style>

<script setup lang="ts">
import { useTemplateRef } from 'vue'
import type { ProblemView } from '../../../core/edit/index.ts'
import ProblemItem from './ProblemItem.vue'

defineProps<{ problems: ProblemView[], namesCards?: boolean }>()

const list = useTemplateRef('list')
/** The button that was pressed goes with its problem, and the focus would go to the top of the page. */
function keepFocus(): void {
  const heading = list.value?.closest('section')?.querySelector('h2[tabindex]') ?? document.querySelector('h1')
  if (heading instanceof HTMLElement) heading.focus({ preventScroll: true })
}
</script>

<template>
  <ul ref="list">
    <ProblemItem
      v-for="problem in problems"
      :key="problem.file + problem.message"
      :problem
      :names-card="namesCards"
      @settle="keepFocus"
    />
  </ul>
</template>

<script setup lang="ts">
import { computed } from 'vue'
import { useEditor } from '../../composables/edit/session/useEditor.ts'
import ProblemList from './problems/ProblemList.vue'

const { file } = defineProps<{ file: string }>()

const { view } = useEditor()
const problems = computed(() => view.value.problems.filter(problem => problem.file === file))
</script>

<template>
  <section
    class="panel"
    role="alert"
  >
    <h2>This file cannot be read</h2>
    <ProblemList :problems />
    <p class="aside">
      Nothing is saved over it. Fix it in a text editor, and this page will follow.
    </p>
  </section>
</template>

<style scoped>
section {
  border-color: var(--color-error);
}
</style>

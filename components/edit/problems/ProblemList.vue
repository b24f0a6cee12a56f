<script setup lang="ts">
import type { ProblemView } from '../../../core/edit/index.ts'
import ProblemItem from './ProblemItem.vue'

defineProps<{ problems: ProblemView[], namesCards?: boolean }>()
</script>

<template>
  <ul>
    <ProblemItem
      v-for="problem in problems"
      :key="problem.file + problem.message"
      :problem
      :names-card="namesCards"
    />
  </ul>
</template>

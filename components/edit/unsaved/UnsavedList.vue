<script setup lang="ts">
// Unsaved work whose box is not on this page
import { useBoxes } from '../../../composables/edit/unsaved/useBoxes.ts'
import UnsavedItem from './UnsavedItem.vue'

const { elsewhere } = useBoxes()
</script>

<template>
  <section
    v-if="elsewhere.length"
    class="panel"
    aria-labelledby="unsaved"
  >
    <h2
      id="unsaved"
      tabindex="-1"
    >
      Not saved
    </h2>
    <ul>
      <UnsavedItem
        v-for="work in elsewhere"
        :key="work.id"
        :work
      />
    </ul>
  </section>
</template>

<style scoped>
section {
  gap: 12px;
  border-color: var(--color-error);
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 340px), 1fr));
  gap: 22px 32px;
}
</style>

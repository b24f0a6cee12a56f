<script setup lang="ts">
// Always in view while anything is unsaved, and leads to it
import { CircleAlert } from '@lucide/vue'
import { useBoxes } from '../../../composables/edit/unsaved/useBoxes.ts'

const { waiting, elsewhere, sought } = useBoxes()

function show(): void {
  if (elsewhere.value.length) document.getElementById('unsaved')?.focus()
  else sought.value = waiting.value[0]
}
</script>

<template>
  <button
    class="pill quiet small count"
    @click="show"
  >
    <CircleAlert
      :size="16"
      aria-hidden="true"
    />
    <span>{{ waiting.length }} <span class="words">not saved</span></span>
  </button>
</template>

<style scoped>
.pill.quiet.count {
  position: relative;
  box-shadow: inset 0 0 0 1px var(--color-error);
  color: var(--color-error);
}

@media (width < 480px) {
  .pill.quiet.count {
    gap: 4px;
    padding-inline: 9px;
  }

  .words {
    position: absolute;
    clip-path: inset(50%);
    inset: 0;
    overflow: hidden;
  }
}
</style>

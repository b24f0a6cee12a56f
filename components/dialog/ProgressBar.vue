<script setup lang="ts">
defineProps<{
  label: string
  /** From 0 to 1 */
  share: number
}>()
</script>

<template>
  <progress
    :aria-label="label"
    :value="share"
  />
</template>

<style scoped>
progress {
  display: block;
  width: 100%;
  height: 6px;
  overflow: hidden;
  border: 0;
  border-radius: 3px;
  appearance: none;
  background: var(--color-unloaded);
}

/* A browser drops a whole rule that names another's pseudo-element, so these stay apart. */
progress::-webkit-progress-bar {
  background: none;
}

progress::-webkit-progress-value {
  border-radius: 3px;
  background: var(--color-accent);
}

progress::-moz-progress-bar {
  border-radius: 3px;
  background: var(--color-accent);
}

@media (forced-colors: active) {
  progress {
    height: 16px;
    appearance: auto;
  }
}
</style>

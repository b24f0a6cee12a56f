<script setup lang="ts">
import { formatTime, type Seconds } from '../../core/index.ts'

defineProps<{ elapsed: Seconds, total: Seconds, of: string }>()
</script>

<template>
  <div class="timed-row">
    <p>
      <span class="unseen">Time into {{ of }}: </span>
      <time>{{ formatTime(elapsed) }}</time>
    </p>
    <slot />
    <p>
      <span class="unseen">Length of {{ of }}: </span>
      <time>{{ formatTime(Math.round(total)) }}</time>
    </p>
  </div>
</template>

<style scoped>
.timed-row {
  display: flex;
  gap: 8px;
  align-items: center;
}

p {
  min-width: 2.9em;
  color: var(--color-quiet);
  font-size: 0.8rem;
}

p:last-child {
  text-align: end;
}
</style>

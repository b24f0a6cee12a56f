<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import type { Seconds } from '../../core/index.ts'

// Time runs from left to right in every language.
defineProps<{ elapsed: Seconds, total: Seconds, of: 'Card' | 'Deck' }>()
const { t, time, length } = useText()
</script>

<template>
  <div
    class="timed-row"
    dir="ltr"
  >
    <p>
      <span class="unseen">{{ t(`timeIn${of}`) }}: </span>
      <time>{{ time(elapsed) }}</time>
    </p>
    <slot />
    <p>
      <span class="unseen">{{ t(`lengthOf${of}`) }}: </span>
      <time>{{ length(total) }}</time>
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

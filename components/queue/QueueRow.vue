<script setup lang="ts">
import { AudioLines } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import type { Card } from '../../core/index.ts'
import StillCard from '../card/StillCard.vue'

defineProps<{ card: Card, number: number, isHeard: boolean }>()
const { number: numeral, length } = useText()
</script>

<template>
  <button
    type="button"
    class="row"
    :aria-current="isHeard || undefined"
  >
    <span class="number">
      <AudioLines
        v-if="isHeard"
        :size="17"
        aria-hidden="true"
      />
      <span :class="{ unseen: isHeard }">{{ numeral(number) }}</span>
    </span>
    <StillCard
      class="thumb"
      :card
      sizes="30px"
      aria-hidden="true"
    />
    <span class="title"><bdi>{{ card.title }}</bdi></span>
    <span class="length">{{ length(card.duration) }}</span>
  </button>
</template>

<style scoped>
.row {
  display: flex;
  gap: 10px;
  align-items: center;
  width: 100%;
  height: 100%;
  padding: 0 10px 0 4px;
  border-radius: 8px;
  outline-offset: -2px;
  text-align: start;
  cursor: pointer;
}

.row[aria-current] {
  background: var(--color-hover);
}

.number,
.length {
  color: var(--color-quiet);
  font-size: 0.8rem;
}

.number {
  display: grid;
  place-items: center;
  min-width: 28px;
}

[aria-current] :is(.number, .title) {
  color: var(--color-accent);
}

.thumb {
  width: 30px;
}

.title {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

@media (hover: hover) {
  .row:hover {
    background: var(--color-hover);
  }
}
</style>

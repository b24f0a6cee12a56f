<script setup lang="ts">
import { computed } from 'vue'
import { useAlbum } from '../../composables/useAlbum.ts'
import { useDeck } from '../../composables/useDeck.ts'
import { cardAt } from '../../core/order/dealer.ts'

const { album } = useAlbum()
const { state } = useDeck()

const title = computed(() => state.value ? cardAt(state.value.heard).title : 'Shuffling')
const hint = computed(() => {
  if (state.value?.failing) return `“${state.value.failing.title}” will not load. Trying again.`
  if (state.value?.isLoading) return 'Loading…'
  return state.value?.status === 'stopped' ? 'Turn the card to listen' : ''
})
</script>

<template>
  <div class="now-playing">
    <p class="place eyebrow">
      Card {{ (state?.heard.index ?? 0) + 1 }} of {{ album.cards.length }}
    </p>
    <h2 class="title">
      {{ title }}
    </h2>
    <p class="hint">
      {{ hint }}
    </p>
  </div>
</template>

<style scoped>
.now-playing {
  text-align: center;
}

.place {
  color: var(--color-accent);
}

.title {
  overflow: hidden;
  font: 380 var(--title-size) / 1.2 var(--font-display);
  letter-spacing: -0.015em;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.hint {
  height: 1.4em;
  color: var(--color-quiet);
}
</style>

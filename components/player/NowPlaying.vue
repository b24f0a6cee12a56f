<script setup lang="ts">
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'

const { album } = useAlbum()
const { state, heardCard } = useDeck()

const hint = computed(() => {
  if (state.value?.isLoading) return 'Loading'
  if (state.value?.heard.standIn) return 'A stand-in'
  return state.value?.status === 'stopped' ? 'Turn it to listen' : ''
})
</script>

<template>
  <div class="now-playing">
    <p class="eyebrow">
      <span class="place">Card {{ (state?.heard.index ?? 0) + 1 }} of {{ (state?.heard.deal ?? album).cards.length }}</span>
      <span
        v-if="hint"
        class="hint"
      > · {{ hint }}</span>
    </p>
    <h2
      class="title"
      dir="auto"
      :class="{ long: (heardCard?.title.length ?? 0) > 24 }"
    >
      {{ heardCard?.title ?? 'Shuffling' }}
    </h2>
  </div>
</template>

<style scoped>
.eyebrow,
.title {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.place {
  color: var(--color-accent);
}

.hint {
  color: var(--color-quiet);
}

.title {
  height: calc(var(--title-size) * 1.3);
  align-content: center;
  font: 380 var(--title-size) / 1.3 var(--font-display);
  letter-spacing: -0.015em;
}

/* Two small lines in the room of one, so that the table does not move. */
.long {
  font-size: calc(var(--title-size) * 0.56);
  line-height: 1.16;
  letter-spacing: 0;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>

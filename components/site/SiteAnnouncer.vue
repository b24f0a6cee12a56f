<script setup lang="ts">
import { ref, watch } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { cardAt, type Place } from '../../core/index.ts'

const { state } = useDeck()
const announcement = ref('')

/** Rearranging the queue moves the card, and does not make it new. */
const isSameTurn = (a: Place, b: Place): boolean => a.deal.id === b.deal.id && cardAt(a) === cardAt(b)

watch(state, (now, before) => {
  if (!now || !before || (isSameTurn(now.heard, before.heard) && (announcement.value || now.status === 'stopped'))) return
  announcement.value = `${cardAt(now.heard).title}, card ${now.heard.index + 1} of ${now.heard.deal.cards.length}`
})
</script>

<template>
  <p
    class="announcer unseen"
    aria-live="polite"
    aria-atomic="true"
  >
    {{ announcement }}
  </p>
</template>

<style scoped>
.announcer {
  top: 0;
}
</style>

<script setup lang="ts">
import { ref, watch } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { cardAt, type Place } from '../../core/index.ts'

const { t } = useText()
const { state } = useDeck()
const announcement = ref('')

/** Rearranging the queue moves the card, and does not make it new. */
const isSameTurn = (a: Place, b: Place): boolean => a.deal.id === b.deal.id && cardAt(a).slug === cardAt(b).slug

let wasFaceDown = true

watch(state, (now, before) => {
  if (!now || !before) return
  const isFaceDown = now.status === 'stopped'
  if (isSameTurn(now.heard, before.heard) && (isFaceDown || !wasFaceDown)) return
  wasFaceDown = isFaceDown
  const values = { title: cardAt(now.heard).title, number: now.heard.index + 1, count: now.heard.deal.cards.length }
  announcement.value = t(isFaceDown ? 'cardOf' : 'titledCardOf', values)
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

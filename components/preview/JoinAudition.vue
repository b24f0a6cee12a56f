<script setup lang="ts">
import { ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useWhilePlaying } from '../../composables/player/useWhilePlaying.ts'
import type { Deal } from '../../core/index.ts'

const EITHER_SIDE_SECONDS = 4
/** A pause takes about this long to be heard. */
const PAUSE_LEAD_SECONDS = 0.25

const { cards } = useAlbum().album
const deck = useDeck()
const chosen = ref({ From: 0, Into: Math.min(1, cards.length - 1) })
let audition: Deal | undefined

function hear(): void {
  const [from, into] = [cards[chosen.value.From]!, cards[chosen.value.Into]!]
  deck.stop()
  deck.arrange([from, into, ...cards.filter(card => card !== from && card !== into)], Math.max(0, from.duration - EITHER_SIDE_SECONDS))
  audition = deck.state.value?.front.deal
  deck.play()
}

useWhilePlaying(50, () => {
  const heard = deck.state.value?.heard
  if (!audition || heard?.deal !== audition || heard.index === 0) return
  if (heard.index === 1 && deck.position() < Math.min(EITHER_SIDE_SECONDS, audition.cards[1]!.duration - PAUSE_LEAD_SECONDS)) return
  audition = undefined
  deck.pause()
})
</script>

<template>
  <form @submit.prevent="hear">
    <label
      v-for="(_, side) in chosen"
      :key="side"
    >
      <span class="eyebrow">{{ side }}</span>
      <select v-model="chosen[side]">
        <option
          v-for="({ slug, title }, index) in cards"
          :key="slug"
          :value="index"
        >{{ title }}</option>
      </select>
    </label>
    <button class="pill">
      Hear the join
    </button>
  </form>
</template>

<style scoped>
form {
  display: grid;
  gap: 10px;
  justify-items: start;
  width: 260px;
  padding-bottom: 16px;
}

label {
  width: 100%;
}

select {
  width: 100%;
  height: 44px;
  padding-inline: 8px;
  border: 1px solid var(--color-line);
  border-radius: 8px;
  background: var(--color-table);
  color: inherit;
  font: inherit;
}
</style>

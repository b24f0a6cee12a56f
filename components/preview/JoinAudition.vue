<script setup lang="ts">
import { computed, ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useWhilePlaying } from '../../composables/player/useWhilePlaying.ts'
import { cardAt, cardsInDeck, type Place } from '../../core/index.ts'

const EITHER_SIDE_SECONDS = 4
/** A pause takes about this long to be heard. */
const PAUSE_LEAD_SECONDS = 0.25

const { album, session } = useAlbum()
const cards = computed(() => album.value.cards)
const deck = useDeck()
/** By slug, which outlasts a save */
const chosen = ref({ From: cards.value[0]!.slug, Into: (cards.value[1] ?? cards.value[0]!).slug })
let start: Place | undefined

function hear(): void {
  const [from] = cardsInDeck([{ slug: chosen.value.From }], cards.value)
  const [into] = cardsInDeck([{ slug: chosen.value.Into }], cards.value)
  if (!from || !into) return
  const order = [...new Set([from, into, ...cards.value])]
  const time = Math.max(0, from.duration - (into.pickup ?? 0) - EITHER_SIDE_SECONDS)
  deck.stop()
  // A card meets itself only where one deal ends with it and the next begins with it.
  if (from === into) deck.arrange([...order.slice(1), from], time, order.length - 1, order)
  else deck.arrange(order, time)
  start = session?.player.snapshot.front
  deck.play()
}

useWhilePlaying(50, () => {
  const heard = session?.player.snapshot.heard
  if (!start || !heard || (heard.deal.id === start.deal.id && heard.index === start.index)) return
  const isInto = heard.deal.id === start.deal.id
    ? heard.index === start.index + 1
    : heard.deal.follows === start.deal.id && !heard.index
  if (isInto && deck.position() < Math.min(EITHER_SIDE_SECONDS, cardAt(heard).duration - PAUSE_LEAD_SECONDS)) return
  // If the listener has gone elsewhere, the music is theirs.
  if (isInto) deck.pause()
  start = undefined
})
</script>

<template>
  <form @submit.prevent="hear">
    <label
      v-for="(_, side) in chosen"
      :key="side"
    >
      <span class="eyebrow">{{ side }}</span>
      <select
        v-model="chosen[side]"
        required
      >
        <option
          v-for="{ slug, title } in cards"
          :key="slug"
          :value="slug"
          dir="auto"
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
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: 10px;
  padding-bottom: 12px;
}

label {
  flex: 1 1 130px;
  max-width: 260px;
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

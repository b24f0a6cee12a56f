<script setup lang="ts">
import { NuxtLink } from '#components'
import { SkipBack, SkipForward } from '@lucide/vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { usePosition } from '../../composables/player/usePosition.ts'
import StillCard from '../card/StillCard.vue'
import IconButton from './IconButton.vue'
import PlayButton from './PlayButton.vue'

const { state, heardCard, previous, next } = useDeck()
const position = usePosition()
</script>

<template>
  <aside
    v-if="state && heardCard"
    class="mini-player"
    aria-label="Now playing"
    :style="{ '--played': `${position / heardCard.duration * 100}%` }"
  >
    <NuxtLink to="/">
      <StillCard
        class="thumb"
        :card="heardCard"
        sizes="32px"
        may-move
        aria-hidden="true"
      />
      <span class="words">
        <span class="eyebrow">Card {{ state.heard.index + 1 }} of {{ state.heard.deal.cards.length }}</span>
        <span class="title" dir="auto">{{ heardCard.title }}</span>
        <span class="unseen">, on the table</span>
      </span>
    </NuxtLink>
    <IconButton
      label="Previous"
      :icon="SkipBack"
      @click="previous"
    />
    <PlayButton />
    <IconButton
      label="Next"
      :icon="SkipForward"
      @click="next"
    />
  </aside>
</template>

<style scoped>
.mini-player {
  --primary-size: 46px;

  position: fixed;
  z-index: 10;
  inset: auto 10px max(10px, env(safe-area-inset-bottom));
  display: flex;
  gap: 2px;
  align-items: center;
  max-width: 440px;
  margin-inline: auto;
  padding: 8px 8px 10px 12px;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background: linear-gradient(90deg, var(--color-accent) var(--played), transparent 0) bottom / 100% 2px no-repeat var(--color-panel);
  box-shadow: var(--shadow-resting);
}

/* On a phone held sideways it keeps to a corner. */
@media (height < 500px) {
  .mini-player {
    max-width: 320px;
    margin-right: env(safe-area-inset-right);
    padding-block: 4px 6px;
  }
}

a {
  display: flex;
  flex: 1;
  gap: 12px;
  align-items: center;
  min-width: 0;
}

.thumb {
  width: 32px;
}

.words {
  display: grid;
  white-space: nowrap;
}

.eyebrow {
  color: var(--color-accent);
  font-size: 0.66rem;
}

.title {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>

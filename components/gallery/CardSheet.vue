<script setup lang="ts">
import { Pause, Play } from '@lucide/vue'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import type { Card } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'
import StillCard from '../card/StillCard.vue'
import AlbumLinks from './AlbumLinks.vue'
import CreditList from './CreditList.vue'

const { card } = defineProps<{ card: Card }>()

const { t, length } = useText()
const { album } = useAlbum()
const { state, heardCard, isPlaying, toggle, draw } = useDeck()
const isHeard = computed(() => heardCard.value?.slug === card.slug)
const isSounding = computed(() => isHeard.value && isPlaying.value)
</script>

<template>
  <article>
    <StillCard
      class="card"
      :card
      sizes="min(64vw, 44vh)"
      :may-move="isHeard"
    />
    <div class="words">
      <p class="eyebrow">
        {{ joinIsolated(album.artist, album.title, length(card.duration)) }}
      </p>
      <h1
        tabindex="-1"
        dir="auto"
        :lang="album.lang"
      >
        {{ card.title }}
      </h1>
      <button
        class="pill"
        type="button"
        :disabled="!state"
        @click="isHeard ? toggle() : draw(card)"
      >
        <component
          :is="isSounding ? Pause : Play"
          :size="15"
          aria-hidden="true"
        />
        {{ isSounding ? t('pauseCard') : t('listenToCard') }}
      </button>
      <p
        v-if="card.notes"
        class="notes lines"
        dir="auto"
        :lang="album.lang"
      >
        {{ card.notes }}
      </p>
      <CreditList
        v-if="card.credits?.length"
        :credits="card.credits"
      />
      <AlbumLinks class="links" />
    </div>
  </article>
</template>

<style scoped>
article {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: clamp(10px, 2.6vh, 24px);
  justify-items: center;
  text-align: center;
}

.card {
  /* Leaves room for the title and the button above the dock. */
  width: clamp(72px, (100svh - 336px) / 1.6, 62vw);
  box-shadow: var(--shadow-resting);
}

.words {
  min-width: 0;
  max-width: min(30rem, 100%);
  overflow-wrap: anywhere;
}

.words .eyebrow {
  color: var(--color-accent);
  letter-spacing: 0.1em;
  text-wrap: balance;
}

[dir='rtl'] .words .eyebrow {
  letter-spacing: 0;
}

h1 {
  font: 360 clamp(1.7rem, min(5vw, 9vh), 4rem) / 1.15 var(--font-display);
  letter-spacing: -0.02em;
}

.notes {
  margin-top: 1.2em;
  font-size: clamp(1rem, 2.2vh, 1.2rem);
  line-height: 1.5;
}

.credits {
  margin-top: 28px;
}

.pill {
  margin-top: clamp(8px, 2vh, 24px);
}

.links {
  justify-content: center;
  margin-top: 12px;
}

@media (aspect-ratio > 1.15) {
  article {
    grid-template-columns: auto fit-content(30rem);
    gap: 6vw;
    min-height: 74vh;
    place-content: center;
    justify-items: start;
    text-align: start;
  }

  .card {
    align-self: start;
    width: min(56vw, 44vh);
  }

  .words {
    align-self: center;
  }

  .links {
    justify-content: start;
  }
}

/* Leaves the corner to the small player. */
@media (aspect-ratio > 1.15) and (height < 500px) {
  article {
    justify-content: start;
  }

  .words {
    align-self: start;
  }
}
</style>

<script setup lang="ts">
import { NuxtLink } from '#components'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { cardRoute, formatTime } from '../../core/index.ts'
import StillCard from '../card/StillCard.vue'
import AlbumLinks from './AlbumLinks.vue'

const { album } = useAlbum()
const { heardCard, isPlaying } = useDeck()
const sounding = computed(() => isPlaying.value ? heardCard.value : undefined)
const length = album.cards.reduce((sum, { duration }) => sum + duration, 0)
const groups = [...new Set(album.cards.map(({ group }) => group))]
const cards = groups.flatMap(group => album.cards.filter(card => card.group === group))
</script>

<template>
  <header>
    <p class="eyebrow">
      {{ [album.artist, `${cards.length} ${cards.length === 1 ? 'card' : 'cards'}`, formatTime(length)].filter(Boolean).join(' · ') }}
    </p>
    <h1 tabindex="-1" dir="auto">
      {{ album.title }}
    </h1>
    <p
      v-if="album.description"
      class="description lines"
      dir="auto"
    >
      {{ album.description }}
    </p>
    <AlbumLinks />
  </header>
  <ul>
    <li
      v-for="card in cards"
      :key="card.slug"
    >
      <NuxtLink
        :to="cardRoute(card)"
        :class="{ sounding: card === sounding }"
      >
        <StillCard
          class="tile"
          :card
          sizes="(width < 600px) 28vw, 160px"
          lazy
          aria-hidden="true"
        />
        <bdi>{{ card.title }}</bdi>
        <span
          v-if="card === sounding"
          class="unseen"
        >, now playing</span>
      </NuxtLink>
    </li>
  </ul>
</template>

<style scoped>
header {
  margin: clamp(8px, 4vh, 40px) 0 clamp(24px, 6vh, 56px);
  text-align: center;
  overflow-wrap: anywhere;
}

.eyebrow,
.sounding {
  color: var(--color-accent);
}

h1 {
  font: 360 clamp(2rem, 5vw, 3.8rem) / 1.15 var(--font-display);
  letter-spacing: -0.02em;
}

.description {
  max-width: 60ch;
  margin: 10px auto 0;
  color: var(--color-quiet);
  text-wrap: balance;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(clamp(96px, 16vw, 144px), 1fr));
  gap: clamp(20px, 3vw, 36px) clamp(14px, 2vw, 26px);
  padding: 0;
  list-style: none;
}

a {
  display: block;
  border-radius: 8px;
  outline-offset: 4px;
  font-size: 0.88rem;
  line-height: 1.25;
  text-align: center;
  overflow-wrap: anywhere;
}

.tile {
  margin-bottom: 10px;
  box-shadow: 0 1px 2px rgb(0 0 0 / 45%), 2px 8px 16px rgb(0 0 0 / 40%);
  content-visibility: auto;
}

.sounding .tile {
  outline: 1px solid var(--color-accent);
  outline-offset: 4px;
}

@media (hover: hover) and (prefers-reduced-motion: no-preference) {
  .tile {
    transition: transform 0.25s;
  }

  a:hover .tile {
    transform: translateY(-6px) rotate(-1.5deg);
  }
}
</style>

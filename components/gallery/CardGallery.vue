<script setup lang="ts">
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useNewCards } from '../../composables/order/useNewCards.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { cardRoute, sectionsOf } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'
import StillCard from '../card/StillCard.vue'
import PageLinks from '../page/PageLinks.vue'
import PageLink from '../site/PageLink.vue'
import AlbumLinks from './AlbumLinks.vue'
import CreditList from './CreditList.vue'
import OrderLinks from './OrderLinks.vue'

const { t, length } = useText()
const { album } = useAlbum()
const { heardCard, isPlaying } = useDeck()
const newSlugs = useNewCards()
const sounding = computed(() => isPlaying.value ? heardCard.value : undefined)
const total = computed(() => album.value.cards.reduce((sum, { duration }) => sum + duration, 0))
const sections = computed(() => sectionsOf(album.value.cards, album.value.lang))
const notice = computed(() => album.value.copyright ?? album.value.year)
const hasGroups = computed(() => sections.value.some(({ group }) => group))
</script>

<template>
  <header>
    <p class="eyebrow">
      {{ joinIsolated(album.artist, t('cardCount', { count: album.cards.length }), length(total)) }}
    </p>
    <h1
      tabindex="-1"
      dir="auto"
    >
      {{ album.title }}
    </h1>
    <p
      v-if="album.description"
      class="description lines"
      dir="auto"
      :lang="album.lang"
    >
      {{ album.description }}
    </p>
    <PageLinks class="links" />
    <OrderLinks class="links" />
    <AlbumLinks class="links" />
  </header>
  <section
    v-for="{ group, cards } in sections"
    :key="group ?? ''"
  >
    <h2 v-if="hasGroups">
      <bdi>{{ group ?? t('otherCards') }}</bdi>
    </h2>
    <ul>
      <li
        v-for="card in cards"
        :key="card.slug"
      >
        <PageLink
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
            v-if="newSlugs.has(card.slug)"
            class="eyebrow new"
          >{{ t('newCard') }}</span>
          <span
            v-if="card === sounding"
            class="unseen"
          >, {{ t('nowPlaying') }}</span>
        </PageLink>
      </li>
    </ul>
  </section>
  <div
    v-if="album.credits?.length || notice"
    class="colophon"
  >
    <CreditList
      v-if="album.credits?.length"
      :credits="album.credits"
    />
    <p
      v-if="notice"
      dir="auto"
    >
      {{ notice }}
    </p>
  </div>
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

.links {
  justify-content: center;
  margin-top: 12px;
}

.links + .links {
  margin-top: 0;
}

section + section {
  margin-top: clamp(32px, 5vw, 64px);
}

h2 {
  display: flex;
  gap: 18px;
  align-items: center;
  margin-bottom: clamp(14px, 2vw, 24px);
  font: 380 clamp(1.4rem, 2.4vw, 2rem) / 1.2 var(--font-display);
  overflow-wrap: anywhere;
}

h2::after {
  content: '';
  flex: 1;
  border-top: 1px solid var(--color-line);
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

.new {
  display: block;
  margin-top: 4px;
}

.colophon {
  margin-top: clamp(40px, 6vw, 72px);
  padding-top: 32px;
  border-top: 1px solid var(--color-line);
  text-align: center;
}

.colophon p {
  margin-top: 20px;
  color: var(--color-quiet);
  font-size: 0.88rem;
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

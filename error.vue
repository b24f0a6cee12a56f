<script setup lang="ts">
import { useHead, useRuntimeConfig } from '#imports'
import { useText } from './composables/album/useText.ts'

const { error } = defineProps<{ error: { status?: number } }>()
const { t, direction, locale } = useText()
const home = useRuntimeConfig().app.baseURL
const heading = error.status === 404 ? t('notFound') : t('deckNotLoaded')
useHead({ title: heading, htmlAttrs: { lang: locale, dir: direction } })
</script>

<template>
  <main class="lost">
    <h1>{{ heading }}</h1>
    <a
      class="pill"
      :href="home"
    >{{ t('goToTable') }}</a>
  </main>
</template>

<style scoped>
.lost {
  display: grid;
  gap: 24px;
  place-content: center;
  justify-items: center;
  min-height: 100dvh;
  padding: 24px;
  text-align: center;

  /* The album, and its colours, may be what failed to load. */
  --color-accent: #dfbb72;
  --color-table: #0b1617;

  background: var(--color-table);
  color: #f3ead6;
}

h1 {
  font: 380 2rem / 1.2 var(--font-display);
}
</style>

<script setup lang="ts">
import { useHead, useRuntimeConfig } from '#imports'

const { error } = defineProps<{ error: { status?: number } }>()
const home = useRuntimeConfig().app.baseURL
const heading = error.status === 404 ? 'That card is not in the deck' : 'The deck did not load'
useHead({ title: heading, htmlAttrs: { lang: 'en' } })
</script>

<template>
  <main class="lost">
    <h1>{{ heading }}</h1>
    <a
      class="pill"
      :href="home"
    >Go to the table</a>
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

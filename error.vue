<script setup lang="ts">
import { useHead, useRoute, useRuntimeConfig } from '#imports'
import { defineAsyncComponent, inject } from 'vue'
import { SITE } from './composables/album/useAlbum.ts'
import { useAlbumHead } from './composables/album/useAlbumHead.ts'
import { useText } from './composables/album/useText.ts'
import { GALLERY_ROUTE } from './core/index.ts'

const ReloadOnSave = import.meta.env.SHUFFLEDECK_PREVIEW
  && defineAsyncComponent(() => import('./components/preview/ReloadOnSave.vue'))

const { error } = defineProps<{ error: { status?: number } }>()
const { t, direction, locale } = useText()
/** There is none if the album is what failed to load. */
const site = inject(SITE, undefined)
const home = useRuntimeConfig().app.baseURL + (site?.linkTo('/').slice(1) ?? '')
const isCard = useRoute().path.startsWith(GALLERY_ROUTE)
const heading = error.status === 404 ? t(isCard ? 'notFound' : 'pageNotFound') : t('deckNotLoaded')
useHead({ title: heading, htmlAttrs: { lang: locale, dir: direction } })
if (site) useAlbumHead(site)
</script>

<template>
  <main class="lost">
    <h1>{{ heading }}</h1>
    <a
      class="pill"
      :href="home"
    >{{ t('goToTable') }}</a>
    <ReloadOnSave v-if="ReloadOnSave" />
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
  background: var(--color-table, #0b1617);
  color: var(--color-text, #f3ead6);
  text-align: center;
}

.pill {
  background: var(--color-accent, #dfbb72);
  color: var(--color-table, #0b1617);
}

h1 {
  font: 380 2rem / 1.2 var(--font-display);
}
</style>

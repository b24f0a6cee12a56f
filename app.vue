<script setup lang="ts">
import { NuxtPage } from '#components'
import { useHead, useNuxtApp, useRouter } from '#imports'
import { computed } from 'vue'
import MiniPlayer from './components/player/MiniPlayer.vue'
import PlayerNotice from './components/player/PlayerNotice.vue'
import KeyList from './components/site/KeyList.vue'
import SiteAnnouncer from './components/site/SiteAnnouncer.vue'
import { useAlbum } from './composables/useAlbum.ts'
import { provideDeck } from './composables/useDeck.ts'
import { useMediaSession } from './composables/useMediaSession.ts'
import { provideMixer } from './composables/useMixer.ts'
import { provideView } from './composables/useView.ts'

const site = useAlbum()
const { deck, mixer } = provideDeck(site)
provideMixer(mixer)
provideView()
useMediaSession(deck, site)

const { currentRoute } = useRouter()
const isAtTable = computed(() => currentRoute.value.name === 'index')

// A screen reader learns of a new page by the focus moving to its heading.
useNuxtApp().hook('page:finish', () => {
  if (history.state.back || history.state.forward) document.querySelector('h1')?.focus({ preventScroll: true })
})

useHead({
  htmlAttrs: { lang: site.album.lang },
  link: [{ rel: 'icon', type: 'image/svg+xml', href: `${site.baseUrl}icon.svg` }],
  meta: [{ name: 'theme-color', content: '#0b1617' }],
})
</script>

<template>
  <NuxtPage />
  <MiniPlayer v-if="!isAtTable" />
  <PlayerNotice />
  <KeyList />
  <SiteAnnouncer />
</template>

<script setup lang="ts">
import { NuxtPage } from '#components'
import { useNuxtApp, useRouter } from '#imports'
import { computed, defineAsyncComponent } from 'vue'
import OpenDialog from './components/dialog/OpenDialog.vue'
import MiniPlayer from './components/player/MiniPlayer.vue'
import PlayerNotice from './components/player/PlayerNotice.vue'
import SiteAnnouncer from './components/site/SiteAnnouncer.vue'
import { useAlbum } from './composables/useAlbum.ts'
import { provideDeck } from './composables/useDeck.ts'
import { provideKeys } from './composables/useKeys.ts'
import { useMediaSession } from './composables/useMediaSession.ts'
import { provideMixer } from './composables/useMixer.ts'
import { provideNotice } from './composables/useNotice.ts'
import { useSleeveHead } from './composables/useSleeveHead.ts'
import { provideView } from './composables/useView.ts'

// Only the live preview has this panel. A published site leaves its code out.
const PreviewPanel = import.meta.env.SHUFFLEDECK_PREVIEW && defineAsyncComponent(() => import('./components/preview/PreviewPanel.vue'))

const site = useAlbum()
const { deck, mixer } = provideDeck(site)
provideNotice()
provideKeys(deck, provideMixer(mixer), provideView())
useSleeveHead(site)
useMediaSession(deck, site)

const { currentRoute } = useRouter()
const isAtTable = computed(() => currentRoute.value.name === 'index')

// A screen reader learns of a new page by the focus moving to its heading.
useNuxtApp().hook('page:finish', () => {
  if (history.state.back || history.state.forward) document.querySelector('h1')?.focus({ preventScroll: true })
})
</script>

<template>
  <NuxtPage />
  <MiniPlayer v-if="!isAtTable" />
  <PlayerNotice />
  <OpenDialog />
  <SiteAnnouncer />
  <PreviewPanel v-if="PreviewPanel" />
</template>

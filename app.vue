<script setup lang="ts">
import { NuxtPage } from '#components'
import { useNuxtApp, useRouter } from '#imports'
import { computed, defineAsyncComponent } from 'vue'
import OpenDialog from './components/dialog/OpenDialog.vue'
import PlayerDock from './components/player/PlayerDock.vue'
import SiteAnnouncer from './components/site/SiteAnnouncer.vue'
import { provideDeck } from './composables/player/provideDeck.ts'
import { useAlbum } from './composables/album/useAlbum.ts'
import { useBandScript } from './composables/player/useBandScript.ts'
import { provideKeys } from './composables/player/useKeys.ts'
import { useDeckEnd } from './composables/order/useDeckEnd.ts'
import { provideNotice } from './composables/view/useNotice.ts'
import { useOffline } from './composables/offline/useOffline.ts'
import { provideNewCards } from './composables/order/useNewCards.ts'
import { useVisit } from './composables/order/useVisit.ts'
import { provideParties } from './composables/party/useParty.ts'
import { useAlbumHead } from './composables/album/useAlbumHead.ts'
import { useSiteNotices } from './composables/view/useSiteNotices.ts'
import { provideView } from './composables/view/useView.ts'
import { Attendance } from './core/index.ts'

// Only the live preview has this panel. A published site leaves its code out.
const PreviewPanel = import.meta.env.SHUFFLEDECK_PREVIEW
  && defineAsyncComponent(() => import('./components/preview/PreviewPanel.vue'))

const site = useAlbum()
const board = provideNotice()
const { currentRoute } = useRouter()
const isEmbedded = currentRoute.value.name === 'embed'
const isReading = computed(() => /^(?:cards|pages)/.test(String(currentRoute.value.name)))

const deck = provideDeck(site)
const view = provideView(() => !isEmbedded && !isReading.value)
provideKeys(deck, view)
useAlbumHead(site)
if (!isEmbedded) useDeckEnd(deck, site, board, view)
const attendance = new Attendance()
const table = useVisit(deck, site, board, { view: isEmbedded ? undefined : view, attendance })
const parties = provideParties(site, board, attendance, table)
if (!isEmbedded && !PreviewPanel) provideNewCards(deck, site, board)
useBandScript(site, view)
if (!import.meta.env.SHUFFLEDECK_PREVIEW) useOffline(board, view)

useSiteNotices(deck, site, board, view, parties)

// A screen reader learns of a new page by the focus moving to its heading.
useNuxtApp().hook('page:finish', () => {
  if (history.state.back || history.state.forward) document.querySelector('h1')?.focus({ preventScroll: true })
})
</script>

<template>
  <NuxtPage />
  <PlayerDock v-if="isReading" />
  <OpenDialog />
  <SiteAnnouncer />
  <PreviewPanel v-if="PreviewPanel" />
</template>

<script setup lang="ts">
import { createError, useRoute, useRouter } from '#imports'
import { ArrowLeft, LayoutGrid } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { onMounted } from 'vue'
import CardSheet from '../../components/gallery/CardSheet.vue'
import ReadingPage from '../../components/site/ReadingPage.vue'
import SiteLink from '../../components/site/SiteLink.vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { usePageHead } from '../../composables/album/usePageHead.ts'
import { cardRoute, GALLERY_ROUTE } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'

const { t } = useText()
const { album } = useAlbum()
const { params } = useRoute()
const card = album.cards.find(({ page, formerPages = [] }) => [page, ...formerPages].includes(String(params.page)))
if (!card) throw createError({ status: 404, fatal: true })
usePageHead({ title: joinIsolated(card.title, album.title), route: cardRoute(card), subject: card, type: 'music.song' })
const router = useRouter()
onMounted(() => params.page === card.page || router.replace(cardRoute(card)))
</script>

<template>
  <ReadingPage>
    <template #links>
      <SiteLink
        to="/"
        :icon="ArrowLeft"
      >
        {{ t('table') }}
      </SiteLink>
      <SiteLink
        :to="GALLERY_ROUTE"
        :icon="LayoutGrid"
      >
        {{ t('allCards') }}
      </SiteLink>
    </template>
    <CardSheet :card="card!" />
  </ReadingPage>
</template>

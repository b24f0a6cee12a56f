<script setup lang="ts">
import { createError, useRoute, useRouter } from '#imports'
import { ArrowLeft, LayoutGrid } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { computed, onMounted } from 'vue'
import CardSheet from '../../components/gallery/CardSheet.vue'
import ReadingPage from '../../components/site/ReadingPage.vue'
import SiteLink from '../../components/site/SiteLink.vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { usePageHead } from '../../composables/album/usePageHead.ts'
import { type Card, cardRoute, GALLERY_ROUTE } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'

const { t } = useText()
const { album, linkTo } = useAlbum()
const page = String(useRoute().params.page)
const found = computed(() => album.value.cards.find(card => card.page === page || card.formerPages?.includes(page)))
if (!found.value) throw createError({ status: 404, fatal: true })
/** It stays on show if a new release takes it away. */
const card = computed<Card>(last => found.value ?? last!)

usePageHead(({ title }) => ({
  title: joinIsolated(card.value.title, title),
  route: cardRoute(card.value),
  subject: card.value,
  type: 'music.song',
}))
const router = useRouter()
onMounted(() => page === card.value.page || void router.replace(linkTo(cardRoute(card.value))))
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
    <CardSheet :card />
  </ReadingPage>
</template>

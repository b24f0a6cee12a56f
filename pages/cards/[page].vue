<script setup lang="ts">
import { createError, useRoute, useRouter } from '#imports'
import { computed, onMounted } from 'vue'
import CardSheet from '../../components/gallery/CardSheet.vue'
import ReadingPage from '../../components/site/ReadingPage.vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { usePageHead } from '../../composables/album/usePageHead.ts'
import { type Card, cardRoute } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'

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
  <ReadingPage leads-to-gallery>
    <CardSheet :card />
  </ReadingPage>
</template>

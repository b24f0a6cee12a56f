<script setup lang="ts">
import { useText } from '../../composables/album/useText.ts'
import CardGallery from '../../components/gallery/CardGallery.vue'
import ReadingPage from '../../components/site/ReadingPage.vue'
import { usePageHead } from '../../composables/album/usePageHead.ts'
import { GALLERY_ROUTE } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'

const { t } = useText()
usePageHead(album => ({ title: joinIsolated(t('allCards'), album.title), route: GALLERY_ROUTE }))
</script>

<template>
  <ReadingPage>
    <CardGallery />
  </ReadingPage>
</template>

<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import CardGallery from '../../components/gallery/CardGallery.vue'
import ReadingPage from '../../components/site/ReadingPage.vue'
import SiteLink from '../../components/site/SiteLink.vue'
import { useAlbum } from '../../composables/useAlbum.ts'
import { usePageHead } from '../../composables/usePageHead.ts'

const { album } = useAlbum()
usePageHead(`All cards · ${album.title}`, album.description)
</script>

<template>
  <ReadingPage>
    <template #links>
      <SiteLink
        to="/"
        :icon="ArrowLeft"
      >
        The table
      </SiteLink>
    </template>
    <CardGallery />
  </ReadingPage>
</template>

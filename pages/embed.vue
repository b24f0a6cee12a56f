<script setup lang="ts">
import { useHead } from '#imports'
import EmbedRoom from '../components/site/EmbedRoom.vue'
import { useAlbum } from '../composables/album/useAlbum.ts'
import { usePageHead } from '../composables/album/usePageHead.ts'

const { album } = useAlbum()
// A search engine should send people to the table.
usePageHead({ title: album.title, route: '/' })
useHead({ meta: [{ name: 'robots', content: 'noindex' }] })
</script>

<template>
  <EmbedRoom />
</template>

<script setup lang="ts">
import { useHead } from '#imports'
import EmbedRoom from '../components/site/EmbedRoom.vue'
import { usePageHead } from '../composables/album/usePageHead.ts'

// A search engine should send people to the table.
usePageHead(({ title }) => ({ title, route: '/' }))
useHead({ meta: [{ name: 'robots', content: 'noindex' }] })
</script>

<template>
  <EmbedRoom />
</template>

<script setup lang="ts">
// Also the page of each named order: see modules/shuffledeck.ts.
import { createError, definePageMeta, useRoute } from '#imports'
import { computed } from 'vue'
import TableRoom from '../components/site/TableRoom.vue'
import { useAlbum } from '../composables/album/useAlbum.ts'
import { usePageHead } from '../composables/album/usePageHead.ts'
import { cardsOf, orderAt, orderRoute } from '../core/index.ts'
import { joinIsolated } from '../text/direction.ts'

definePageMeta({ key: 'table' })

const { album } = useAlbum()
const route = useRoute()
const order = computed(() => orderAt(album.value, route.path))
if (route.params.page && !order.value) throw createError({ status: 404, fatal: true })

usePageHead((album) => {
  if (!order.value) return { title: joinIsolated(album.title, album.artist), route: '/' }
  const notes = joinIsolated(...cardsOf(order.value, album).map(({ title }) => title))
  return {
    title: joinIsolated(order.value.title, album.title),
    route: orderRoute(order.value),
    subject: { ...order.value, notes },
    type: 'music.playlist',
  }
})
</script>

<template>
  <TableRoom :order />
</template>

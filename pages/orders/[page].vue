<script setup lang="ts">
import { createError, useRoute } from '#imports'
import { onMounted } from 'vue'
import TableRoom from '../../components/site/TableRoom.vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { usePageHead } from '../../composables/album/usePageHead.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { cardsOf, orderAt, orderRoute } from '../../core/index.ts'
import { joinIsolated } from '../../text/direction.ts'

const { album } = useAlbum()
const deck = useDeck()
const order = orderAt(album, useRoute().path)
if (!order) throw createError({ status: 404, fatal: true })
const cards = cardsOf(order, album)
const subject = { ...order, notes: joinIsolated(...cards.map(({ title }) => title)) }
usePageHead({ title: joinIsolated(order.title, album.title), route: orderRoute(order), subject, type: 'music.playlist' })

// A visit that begins here has the order already, and its deck has not been joined yet.
const isReachedFromWithin = !!deck.state.value
onMounted(() => isReachedFromWithin && cards.some((card, index) => card !== deck.order.value[index]) && deck.arrange(cards))
</script>

<template>
  <TableRoom :order />
</template>

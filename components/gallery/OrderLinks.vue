<script setup lang="ts">
import { ListOrdered } from '@lucide/vue'
import { computed } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { orderRoute } from '../../core/index.ts'
import LinkRow from './LinkRow.vue'

const { album } = useAlbum()
const { t } = useText()
const links = computed(() => album.value.orders.map(order => ({ title: order.title, to: orderRoute(order) })))
</script>

<template>
  <LinkRow
    v-if="links.length"
    class="orders"
    :links
    :label="t('orders')"
    :icon="ListOrdered"
  />
</template>

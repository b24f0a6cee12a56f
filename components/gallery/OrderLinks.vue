<script setup lang="ts">
import { ListOrdered } from '@lucide/vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { orderRoute } from '../../core/index.ts'
import SiteLink from '../site/SiteLink.vue'

defineProps<{ replace?: boolean }>()

const { album } = useAlbum()
const { t } = useText()
</script>

<template>
  <nav
    v-if="album.orders.length"
    class="orders"
    :aria-label="t('orders')"
  >
    <SiteLink
      v-for="order in album.orders"
      :key="order.page"
      :to="orderRoute(order)"
      :icon="ListOrdered"
      :replace
    >
      <bdi>{{ order.title }}</bdi>
    </SiteLink>
  </nav>
</template>

<style scoped>
.orders {
  display: flex;
  flex-wrap: wrap;
  column-gap: 24px;
  min-width: 0;
}

.orders a {
  max-width: 100%;
  color: var(--color-text);
  font-size: 0.92rem;
  letter-spacing: 0;
  text-transform: none;
}

bdi {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

.orders :deep(svg),
.orders [aria-current] {
  color: var(--color-accent);
}
</style>

<script setup lang="ts">
import { ArrowLeft, LayoutGrid } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { GALLERY_ROUTE } from '../../core/index.ts'
import LicensesLink from './LicensesLink.vue'
import SiteLink from './SiteLink.vue'

defineProps<{ leadsToGallery?: boolean }>()

const { t } = useText()
</script>

<template>
  <div class="reading-page">
    <nav :aria-label="t('site')">
      <SiteLink
        to="/"
        :icon="ArrowLeft"
      >
        {{ t('table') }}
      </SiteLink>
      <SiteLink
        v-if="leadsToGallery"
        :to="GALLERY_ROUTE"
        :icon="LayoutGrid"
      >
        {{ t('allCards') }}
      </SiteLink>
    </nav>
    <main>
      <slot />
    </main>
    <footer><LicensesLink /></footer>
  </div>
</template>

<style scoped>
.reading-page {
  flex: 1;
  width: min(100%, 1320px);
  margin-inline: auto;
  padding: clamp(8px, 3vh, 28px) max(20px, 4vw, env(safe-area-inset-left)) 0;
}

.reading-page::before {
  content: '';
  position: fixed;
  z-index: -1;
  inset: 0;
  background: radial-gradient(90% 80% at 40% 30%, color-mix(in srgb, var(--color-lamp) 60%, transparent), transparent);
}

footer {
  margin-top: 32px;
  text-align: center;
}

nav {
  display: flex;
  justify-content: space-between;
}
</style>

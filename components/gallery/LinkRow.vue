<script setup lang="ts">
import type { Component } from 'vue'
import SiteLink from '../site/SiteLink.vue'

defineProps<{ links: { title: string, to: string }[], label: string, icon: Component, replace?: boolean }>()
</script>

<template>
  <nav
    class="link-row"
    :aria-label="label"
  >
    <SiteLink
      v-for="{ title, to } in links"
      :key="to"
      :to
      :icon
      :replace
    >
      <bdi>{{ title }}</bdi>
    </SiteLink>
  </nav>
</template>

<style scoped>
.link-row {
  display: flex;
  flex-wrap: wrap;
  column-gap: 24px;
  min-width: 0;
}

.link-row a {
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

.link-row :deep(svg),
.link-row [aria-current] {
  color: var(--color-accent);
}
</style>

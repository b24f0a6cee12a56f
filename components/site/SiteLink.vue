<script setup lang="ts">
import type { Component } from 'vue'
import PageLink from './PageLink.vue'

/** Without `to`, it is a button. */
defineProps<{ to?: string, icon: Component }>()
</script>

<template>
  <component
    :is="to ? PageLink : 'button'"
    :to
    class="site-link eyebrow"
  >
    <component
      :is="icon"
      :size="16"
      :stroke-width="1.5"
      aria-hidden="true"
    />
    <slot />
  </component>
</template>

<style scoped>
.site-link {
  display: inline-flex;
  flex: none;
  gap: 8px;
  align-items: center;
  min-height: 44px;
  border-radius: 6px;
  color: var(--color-quiet);
  cursor: pointer;
  transition: color 0.15s;
}

.site-link svg {
  flex: none;
}

.site-link:hover {
  color: var(--color-text);
}
</style>

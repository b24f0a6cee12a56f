<script setup lang="ts">
import { useTools } from '../player/useTools.ts'
import SiteLink from './SiteLink.vue'

const tools = useTools('keys')
</script>

<template>
  <SiteLink
    v-for="{ name, label, ...tool } in tools"
    :key="name"
    class="keys-link"
    v-bind="tool"
  >
    {{ label }}
  </SiteLink>
</template>

<style scoped>
/* As the link beside it */
button.keys-link {
  font-size: 0.8rem;
  font-weight: 400;
  letter-spacing: 0;
  text-transform: none;
}
</style>

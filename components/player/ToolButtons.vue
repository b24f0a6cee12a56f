<script setup lang="ts">
import IconButton from './IconButton.vue'
import { type ToolName, useTools } from './useTools.ts'

const { names } = defineProps<{ names: ToolName[], hasWord?: boolean, isWideOnly?: boolean }>()
const tools = useTools(...names)
</script>

<template>
  <IconButton
    v-for="{ name, ...tool } in tools"
    :key="name"
    :class="{ 'wide-only': isWideOnly }"
    :has-word
    v-bind="tool"
  />
</template>

<script setup lang="ts">
// Why a change was not saved, next to the control that made it
defineProps<{ text: string }>()
</script>

<template>
  <p
    class="refusal"
    role="alert"
  >
    {{ text }}
  </p>
</template>

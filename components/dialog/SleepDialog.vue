<script setup lang="ts">
import DialogSheet from './DialogSheet.vue'
</script>

<template>
  <DialogSheet title="Sleep" />
</template>

<script setup lang="ts">
defineProps<{ until: string }>()
</script>

<template>
  <p class="held" lang="en" dir="ltr"><span>{{ until === 'draft' ? 'Draft' : `Not out until ${until}` }}</span></p>
</template>

<style scoped>
.held {
  position: absolute;
  inset: 9% 0 auto;
  container-type: inline-size;
}

span {
  display: block;
  padding: 2.5cqw;
  background: #7a1f1a;
  color: #fff;
  font: 600 7cqw / 1.2 system-ui, sans-serif;
  text-align: center;
}
</style>

<script setup lang="ts">
defineProps<{ until: string, isInFlow?: boolean }>()
</script>

<template>
  <p
    class="held"
    :class="{ 'in-flow': isInFlow }"
    lang="en"
    dir="ltr"
  >
    <span>{{ until === 'draft' ? 'Draft' : `Not out until ${until}` }}</span>
  </p>
</template>

<style scoped>
.held {
  position: absolute;
  inset: 9% 0 auto;
  container-type: inline-size;
}

.in-flow {
  position: static;
  width: 16rem;
  margin-block-end: 1rem;
}

span {
  display: block;
  padding: 2.5cqw;
  background: #7a1f1a;
  color: #fff;
  font: 550 6.6cqw / 1.2 'Fraunces Variable', georgia, serif;
  text-align: center;
  white-space: nowrap;
}
</style>

<script setup lang="ts">
import type { FormStore } from '../../../composables/edit/formStore.ts'
import type { Field } from '../../../core/edit/index.ts'
import FormField from './FormField.vue'

defineProps<{ name: string, fields: Field[], store: FormStore }>()
</script>

<template>
  <section class="panel">
    <h2>{{ name }}</h2>
    <div class="fields">
      <FormField
        v-for="field in fields"
        :key="field.key"
        :store
        :field
        :path="[field.key]"
      />
    </div>
    <slot />
  </section>
</template>

<style>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(220px, 34%)), 1fr));
  gap: 16px 20px;
  align-items: start;
}

.fields > .whole-row,
.fields > :first-child:has(+ .whole-row) {
  grid-column: 1 / -1;
}
</style>

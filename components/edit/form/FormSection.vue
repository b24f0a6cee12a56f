<script setup lang="ts">
import type { FormStore } from '../../../composables/edit/form/formStore.ts'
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

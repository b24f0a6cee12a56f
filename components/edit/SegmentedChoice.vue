<script setup lang="ts" generic="T extends string | number">
import { useId } from 'vue'

defineProps<{ options: { value: T, label: string }[] }>()
const chosen = defineModel<T>()
const name = useId()
</script>

<template>
  <div class="segments">
    <label
      v-for="{ value, label } in options"
      :key="value"
    >
      <input
        v-model="chosen"
        type="radio"
        :name
        :value
      >{{ label }}
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  padding: 3px;
  border: 1px solid var(--color-track);
  border-radius: 10px;
  background: var(--color-table);
}

label {
  position: relative;
  flex: 1;
  align-content: center;
  min-height: 34px;
  padding-inline: 13px;
  border-radius: 7px;
  color: var(--color-quiet);
  text-align: center;
  white-space: nowrap;
}

label:has(:checked) {
  background: var(--color-lamp);
  color: var(--color-text);
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}

@media (forced-colors: active) {
  :checked {
    border: 2px solid Highlight;
  }
}
</style>

<script setup lang="ts">
import { computed } from 'vue'
import { useStoredValue } from '../../../composables/edit/form/useStoredValue.ts'
import { fallbackOf, type FieldProps } from './props.ts'
import TextField from './TextField.vue'

const props = defineProps<FieldProps>()

const { value, save } = useStoredValue<string>(props)
const isHex = computed(() => /^#[\da-f]{6}$/i.test(value.value ?? ''))
/** A picker takes only hex. For any other spelling, the fallback is the colour as it was understood. */
const hex = computed(() => isHex.value ? value.value : String(fallbackOf(props) ?? '#000000'))
const pickedIn = ({ target }: Event): string => (target as HTMLInputElement).value
</script>

<template>
  <TextField v-bind="props">
    <template #before>
      <input
        type="color"
        :value="hex"
        :aria-label="`Pick the ${field.label.toLowerCase()} colour`"
        @input="store.preview?.(path, pickedIn($event))"
        @change="save(pickedIn($event))"
      >
    </template>
  </TextField>
</template>

<style scoped>
input {
  flex: none;
  width: 42px;
  height: 42px;
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--color-track);
  border-radius: 9px;
  background: none;
  cursor: pointer;
}

/* A browser drops a whole rule that names another's pseudo-element, so these stay apart. */
input::-webkit-color-swatch-wrapper {
  padding: 0;
}

input::-webkit-color-swatch {
  border: 0;
}

input::-moz-color-swatch {
  border: 0;
}
</style>

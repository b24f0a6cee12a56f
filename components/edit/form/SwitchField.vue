<script setup lang="ts">
import { computed } from 'vue'
import { useStoredValue } from '../../../composables/edit/form/useStoredValue.ts'
import FieldFrame from './FieldFrame.vue'
import { fallbackOf, type FieldProps } from './props.ts'

const props = defineProps<FieldProps>()

const { value, trouble, save } = useStoredValue<unknown>(props)
/** The file may spell it as a word. */
const isYes = (written: unknown): boolean => /^(?:true|yes|y|on|1)$/i.test(String(written).trim())
const isOn = computed({
  get: () => isYes(value.value ?? fallbackOf(props)),
  // The default needs no key.
  set: isOn => save(isOn === isYes(fallbackOf(props)) ? undefined : isOn),
})
</script>

<template>
  <FieldFrame
    v-slot="{ control }"
    :help="field.help"
    v-bind="trouble"
  >
    <label class="tick"><input
      v-model="isOn"
      type="checkbox"
      v-bind="control"
    >{{ field.label }}</label>
  </FieldFrame>
</template>

<style scoped>
label {
  font-size: 0.92rem;
  font-weight: 550;
}
</style>

<script setup lang="ts">
import { upperFirst } from 'lodash-es'
import { computed } from 'vue'
import { useStoredValue } from '../../../composables/edit/form/useStoredValue.ts'
import SegmentedChoice from '../SegmentedChoice.vue'
import FieldFrame from './FieldFrame.vue'
import { fallbackOf, type FieldProps } from './props.ts'

const props = defineProps<FieldProps>()

const { value, trouble, save } = useStoredValue<string>(props)
const options = computed(() => props.field.options!.map(value => ({ value, label: upperFirst(value) })))
const chosen = computed(() => String(value.value ?? fallbackOf(props) ?? props.field.example).trim().toLowerCase())
</script>

<template>
  <FieldFrame
    :label="field.label"
    :help="field.help"
    v-bind="trouble"
    is-group
  >
    <SegmentedChoice
      :options
      :model-value="chosen"
      @update:model-value="save"
    />
  </FieldFrame>
</template>

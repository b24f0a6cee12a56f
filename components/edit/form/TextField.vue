<script setup lang="ts">
import { computed } from 'vue'
import { useTextBox } from '../../../composables/edit/form/useTextBox.ts'
import FieldFrame from './FieldFrame.vue'
import { fallbackOf, type FieldProps } from './props.ts'

const props = defineProps<FieldProps>()

const { text, isUnsaved, trouble, save, revert } = useTextBox(props)
const isProse = computed(() => props.field.control === 'prose')
const box = computed(() => ({
  'class': 'box',
  'dir': 'auto' as const,
  'placeholder': String(fallbackOf(props) ?? props.field.example ?? ''),
  'data-unsaved': isUnsaved.value || undefined,
}))
</script>

<template>
  <FieldFrame
    :class="{ 'whole-row': isProse }"
    :label="field.label"
    :help="field.help"
    v-bind="trouble"
  >
    <template #default="{ control }">
      <div class="line">
        <slot name="before" />
        <textarea
          v-if="isProse"
          v-model="text"
          v-bind="{ ...box, ...control }"
          rows="4"
          @blur="save"
        />
        <input
          v-else
          v-model="text"
          v-bind="{ ...box, ...control }"
          type="text"
          autocomplete="off"
          @blur="save"
          @keydown.enter="save"
          @keydown.esc="revert"
        >
        <slot name="after" />
      </div>
    </template>
    <template #after>
      <slot name="below" />
    </template>
  </FieldFrame>
</template>

<style scoped>
.line {
  display: flex;
  gap: 8px;
  align-items: center;
}

textarea {
  min-height: 6.5em;
  max-height: 60dvh;
  resize: vertical;
  field-sizing: content;
}
</style>

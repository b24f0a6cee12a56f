<script setup lang="ts">
// A control's label, its help and what is wrong with it. The slot gets the control's attributes.
import { useId } from 'vue'
import type { Unsaved } from '../../../core/edit/index.ts'
import RefusalNote from '../RefusalNote.vue'
import UnsavedChoices from '../unsaved/UnsavedChoices.vue'

defineProps<{ label?: string, help?: string, error?: string, work?: Unsaved, isGroup?: boolean }>()

const id = useId()
</script>

<template>
  <div
    class="field"
    :role="isGroup ? 'group' : undefined"
    :aria-labelledby="isGroup ? `${id}-label` : undefined"
  >
    <component
      :is="isGroup ? 'p' : 'label'"
      v-if="label"
      :id="`${id}-label`"
      class="label"
      :for="isGroup ? undefined : id"
    >
      {{ label }}
    </component>
    <slot :control="{ id, 'aria-describedby': `${id}-note`, 'aria-invalid': !!error }" />
    <RefusalNote
      v-if="error"
      :id="`${id}-note`"
      :text="error"
    />
    <p
      v-else
      :id="`${id}-note`"
      class="aside"
      :hidden="!help"
    >
      {{ help }}
    </p>
    <UnsavedChoices
      v-if="work"
      :work
    />
    <slot name="after" />
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 5px;
}

.label {
  font-size: 0.92rem;
  font-weight: 550;
  overflow-wrap: anywhere;
}

.aside {
  font-size: 0.82rem;
}
</style>

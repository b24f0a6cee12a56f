<script setup lang="ts">
import { ref } from 'vue'
import type { ChosenFile } from '../../../composables/edit/server.ts'
import FileButton from '../FileButton.vue'
import RefusalNote from '../RefusalNote.vue'
import type { FieldProps } from './props.ts'
import TextField from './TextField.vue'

const props = defineProps<FieldProps>()

const error = ref<string>()

async function place(files: ChosenFile[]): Promise<void> {
  error.value = (await props.store.place!(props.path, files))?.message
}
</script>

<template>
  <TextField
    v-bind="props"
    class="whole-row"
  >
    <template #after>
      <FileButton
        v-if="store.place"
        class="quiet"
        :accept="field.accept"
        @choose="place"
      >
        Choose<span class="unseen"> a file for {{ field.label }}</span>
      </FileButton>
    </template>
    <template #below>
      <RefusalNote
        v-if="error"
        :text="error"
      />
    </template>
  </TextField>
</template>

<script setup lang="ts">
import { takeFiles } from '../../composables/edit/files/chosenFiles.ts'
import type { ChosenFile } from '../../composables/edit/session/requests.ts'

defineProps<{ accept?: string, takes?: 'files' | 'folder' }>()
const emit = defineEmits<{ choose: [ChosenFile[]] }>()

function onChange({ target }: Event): void {
  const files = takeFiles(target as HTMLInputElement)
  if (files.length) emit('choose', files)
}
</script>

<template>
  <label class="pill">
    <input
      type="file"
      class="unseen"
      :accept
      :multiple="!!takes"
      :webkitdirectory="takes === 'folder'"
      @change="onChange"
    >
    <slot />
  </label>
</template>

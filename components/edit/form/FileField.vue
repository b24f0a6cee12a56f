<script setup lang="ts">
import { isEqual } from 'lodash-es'
import type { ChosenFile } from '../../../composables/edit/session/requests.ts'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'
import { useImport } from '../../../composables/edit/files/useImport.ts'
import { useRefusal } from '../../../composables/edit/session/useRefusal.ts'
import FileButton from '../FileButton.vue'
import RefusalNote from '../RefusalNote.vue'
import type { FieldProps } from './props.ts'
import TextField from './TextField.vue'

const props = defineProps<FieldProps>()

const { view } = useEditor()
const { showReport } = useImport()
const { error, explain } = useRefusal()

async function place(files: ChosenFile[]): Promise<void> {
  const { lastImport } = view.value
  if (!await explain(props.store.place!(props.path, files))) return
  // The file takes the place of a path that was typed and refused.
  props.store.revert(props.path)
  if (!isEqual(view.value.lastImport, lastImport)) await showReport()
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
        comes-into-view
      />
    </template>
  </TextField>
</template>

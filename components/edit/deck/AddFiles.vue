<script setup lang="ts">
import { FolderOpen, Plus } from '@lucide/vue'
import { useImport } from '../../../composables/edit/files/useImport.ts'
import FileButton from '../FileButton.vue'

const { addFiles } = useImport()
</script>

<template>
  <div class="row">
    <FileButton
      takes="files"
      @choose="addFiles"
    >
      <Plus
        :size="18"
        aria-hidden="true"
      /> Add files
    </FileButton>
    <FileButton
      class="quiet"
      takes="folder"
      @choose="addFiles"
    >
      <FolderOpen
        :size="18"
        :stroke-width="1.5"
        aria-hidden="true"
      /> Add a folder
    </FileButton>
  </div>
</template>

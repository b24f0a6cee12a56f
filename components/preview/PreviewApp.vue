<script setup lang="ts">
// Takes the place of app.vue in `dev`. The editor needs no deck to play, and so works on an empty folder too.
import { defineAsyncComponent } from 'vue'
import { isEditorRoute } from '../../core/index.ts'

const App = isEditorRoute(location.pathname)
  ? defineAsyncComponent(() => import('../edit/EditorApp.vue'))
  : defineAsyncComponent(() => import('../../app.vue'))
</script>

<template>
  <App />
</template>

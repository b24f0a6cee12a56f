<script setup lang="ts">
// Why a change was not saved, next to the control that made it
import { onMounted, useTemplateRef } from 'vue'

const { comesIntoView } = defineProps<{ text: string, comesIntoView?: boolean }>()

const note = useTemplateRef('note')
onMounted(() => comesIntoView && note.value!.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <p
    ref="note"
    class="refusal"
    role="alert"
  >
    {{ text }}
  </p>
</template>

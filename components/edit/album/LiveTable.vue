<script setup lang="ts">
// The real table, which follows each save by itself.
import { useTemplateRef, watch } from 'vue'
import { useEditor } from '../../../composables/edit/session/useEditor.ts'

const { pressed } = useEditor()
const frame = useTemplateRef('frame')
const tried = new Set<string>()
const styleOfTable = (): CSSStyleDeclaration | undefined => frame.value?.contentDocument?.documentElement.style

/** Shows a colour while it is being picked. */
function tryColour(key: string, colour: string): void {
  tried.add(key)
  styleOfTable()?.setProperty(`--color-${key}`, colour)
}

watch(pressed, () => {
  for (const key of tried) styleOfTable()?.removeProperty(`--color-${key}`)
  tried.clear()
})
defineExpose({ tryColour })
</script>

<template>
  <iframe
    ref="frame"
    src="/"
    title="The table, as fans will see it"
  />
</template>

<style scoped>
iframe {
  width: 100%;
  height: min(780px, 100dvh - 100px);
  border: 1px solid var(--color-line);
  border-radius: 22px;
  box-shadow: var(--shadow-resting);
}
</style>

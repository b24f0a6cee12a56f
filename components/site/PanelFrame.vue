<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useFocusReturn } from '../../composables/view/useFocusReturn.ts'
import { useView } from '../../composables/view/useView.ts'
import IconButton from '../player/IconButton.vue'

defineProps<{ name: 'queue' | 'lyrics' }>()

const { t } = useText()
const { showPanel } = useView()
useFocusReturn(useTemplateRef('panel'))
</script>

<template>
  <section
    ref="panel"
    class="side-panel"
    :class="name"
    :aria-labelledby="`${name}-heading`"
  >
    <header>
      <h2
        :id="`${name}-heading`"
        class="eyebrow"
      >
        {{ t(name) }}
      </h2>
      <slot name="header" />
      <IconButton
        :label="t('close')"
        :icon="X"
        @click="showPanel()"
      />
    </header>
    <slot />
  </section>
</template>

<style scoped>
.side-panel {
  position: relative;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--color-line);
  border-radius: 16px;
  background: var(--color-panel);
}

header {
  display: flex;
  align-items: center;
  gap: 10px;
  padding-block-start: 2px;
  padding-inline: 22px 6px;
}

h2 {
  flex: 1;
  color: var(--color-accent);
}
</style>

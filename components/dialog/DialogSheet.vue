<script setup lang="ts">
import { X } from '@lucide/vue'
import { useTimeoutFn } from '@vueuse/core'
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { useView } from '../../composables/view/useView.ts'
import IconButton from '../player/IconButton.vue'
import NoticeList from '../player/NoticeList.vue'

const { isLarge } = defineProps<{
  title: string
  /** Mounting it and showing it would be one long task, and so each gets its own. */
  isLarge?: boolean
}>()

const { t } = useText()
const { showDialog } = useView()
const notices = useNotice().divert()
const dialog = useTemplateRef('dialog')

const show = (): void => dialog.value!.showModal()
const showing = useTimeoutFn(show, 0, { immediate: false })
onMounted(() => isLarge ? showing.start() : show())
// Closing gives the focus back to the opener, and removing does not.
onBeforeUnmount(() => dialog.value!.close())
</script>

<template>
  <dialog
    ref="dialog"
    :aria-label="title"
    @cancel.prevent="showDialog()"
    @close="$event.target === dialog && showDialog()"
    @mousedown.self="showDialog()"
  >
    <div class="sheet">
      <div class="heading">
        <h2>{{ title }}</h2>
        <IconButton
          :label="t('close')"
          :icon="X"
          @click="showDialog()"
        />
      </div>
      <div
        class="news"
        aria-live="polite"
      >
        <NoticeList :notices />
      </div>
      <slot />
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: min(var(--width, 480px), 100vw - 24px);
  max-width: none;
  max-height: calc(100dvh - 24px);
  padding: 0;
  overscroll-behavior: contain;
  border: 1px solid var(--color-line);
  border-radius: 16px;
  background: var(--color-panel);
  box-shadow: var(--shadow-lifted);
  color: inherit;
  scrollbar-color: var(--color-unloaded) transparent;
}

dialog::backdrop {
  background: rgb(0 0 0 / 55%);
}

.sheet {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--gap, 14px);
  padding: 12px clamp(18px, 5vw, 28px) var(--foot, 24px);
}

.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-block-end: -6px;
  margin-inline-end: -12px;
}

.news {
  position: sticky;
  z-index: 1;
  top: 6px;
  display: grid;
  gap: 6px;
}

/* It takes no row, and is still there for a screen reader to watch. */
.news:empty {
  position: absolute;
}

h2 {
  font: 400 1.5rem var(--font-display);
}

.sheet :deep(.aside) {
  color: var(--color-quiet);
  font-size: 0.9rem;
}

.sheet :deep(.actions) {
  display: flex;
  flex-wrap: wrap;
  gap: 10px;
  align-items: center;
}

.sheet :deep(.field) {
  width: 100%;
  min-height: 44px;
  padding: 10px 14px;
  border: 1px solid var(--color-track);
  border-radius: 10px;
  background: var(--color-table);
  color: inherit;
  font: inherit;
}
</style>

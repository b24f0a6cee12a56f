<script setup lang="ts">
import { X } from '@lucide/vue'
import { watch } from 'vue'
import { useEditor } from '../../composables/edit/session/useEditor.ts'
import IconButton from '../player/IconButton.vue'

const SHOWN_MS = 4000

const { notice } = useEditor()
watch(notice, (shown, _, onCleanup) => {
  if (!shown || shown.isError || shown.putBack) return
  const timer = setTimeout(() => notice.value = undefined, SHOWN_MS)
  onCleanup(() => clearTimeout(timer))
})
</script>

<template>
  <div
    class="place"
    role="status"
  >
    <div
      v-if="notice"
      class="notice"
      :class="{ refused: notice.isError }"
    >
      <p dir="auto">
        {{ notice.text }}
      </p>
      <button
        v-if="notice.putBack"
        class="pill small"
        @click="notice.putBack()"
      >
        Put it back
      </button>
      <IconButton
        label="Close"
        :icon="X"
        @click="notice = undefined"
      />
    </div>
  </div>
</template>

<style scoped>
.place {
  position: fixed;
  z-index: 15;
  inset: auto 12px 20px;
  display: flex;
  justify-content: center;
  pointer-events: none;
}

.notice {
  display: flex;
  gap: 12px;
  align-items: center;
  max-width: 640px;
  padding: 4px 4px 4px 20px;
  border: 1px solid var(--color-track);
  border-radius: 14px;
  background: var(--color-panel);
  box-shadow: var(--shadow-resting);
  overflow-wrap: anywhere;
  pointer-events: auto;
}

.refused {
  border-color: var(--color-error);
}
</style>

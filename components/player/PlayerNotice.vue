<script setup lang="ts">
import { X } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import { useDeck } from '../../composables/player/useDeck.ts'
import { type Notice, useNotice } from '../../composables/view/useNotice.ts'
import IconButton from './IconButton.vue'
import { useTroubleText } from './useTroubleText.ts'

/** The clock takes a moment to start even when the browser allows it. */
const BLOCKED_AFTER_MS = 700

const { state, play } = useDeck()
const { notice, dismiss } = useNotice()
const trouble = useTroubleText()
const isBlocked = computed(() => !!state.value?.isBlocked)
const staysBlocked = refDebounced(isBlocked, BLOCKED_AFTER_MS)

const BLOCKED: Notice = { text: 'Your browser is holding the sound back.', action: { label: 'Allow sound', run: play } }

const shown = computed<Notice | undefined>(() => {
  if (isBlocked.value && staysBlocked.value) return BLOCKED
  return trouble.value ? { text: trouble.value } : notice.value
})

function act(taken: Notice): void {
  dismiss(taken)
  taken.action!.run()
}
</script>

<template>
  <div
    class="notice-place"
    role="status"
  >
    <div
      v-if="shown"
      class="notice"
      :role="shown === BLOCKED ? 'alert' : undefined"
    >
      <p>{{ shown.text }}</p>
      <button
        v-if="shown.action"
        class="pill"
        type="button"
        @click="act(shown)"
      >
        {{ shown.action.label }}
      </button>
      <IconButton
        v-if="shown === notice"
        class="dismiss"
        label="Dismiss"
        :icon="X"
        @click="dismiss(shown)"
      />
    </div>
  </div>
</template>

<style scoped>
.notice-place {
  position: fixed;
  z-index: 600;
  inset: max(64px, env(safe-area-inset-top)) 12px auto;
  pointer-events: none;
}

.notice {
  display: flex;
  gap: 14px;
  align-items: center;
  width: fit-content;
  max-width: min(100%, 560px);
  margin-inline: auto;
  padding: 10px 18px;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background: var(--color-panel);
  box-shadow: var(--shadow-resting);
  font-size: 0.92rem;
  overflow-wrap: anywhere;
}

/* Words alone let a finger through to the card. */
.notice:has(button) {
  pointer-events: auto;
}

.dismiss {
  margin: -4px -12px -4px -10px;
}

/* On a phone held sideways it lies over the table, clear of the controls. */
@media (height < 500px) {
  .notice-place {
    inset: 10px 48% auto 10px;
  }
}
</style>

<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import { useDeck } from '../../composables/useDeck.ts'

/** The clock takes a moment to start even when the browser allows it. */
const BLOCKED_AFTER_MS = 700

const { state, play } = useDeck()
const isBlocked = computed(() => !!state.value?.isBlocked)
const staysBlocked = refDebounced(isBlocked, BLOCKED_AFTER_MS)
</script>

<template>
  <div
    v-if="isBlocked && staysBlocked"
    class="notice"
    role="alert"
  >
    <p>Your browser is holding the sound back.</p>
    <button
      class="pill"
      type="button"
      @click="play"
    >
      Allow sound
    </button>
  </div>
  <div
    v-else-if="state?.failing"
    class="notice"
    role="alert"
  >
    <p>“{{ state.failing.title }}” will not load. Trying again.</p>
  </div>
</template>

<style scoped>
.notice {
  position: fixed;
  z-index: 600;
  inset: max(64px, env(safe-area-inset-top)) 16px auto;
  display: flex;
  gap: 16px;
  align-items: center;
  width: fit-content;
  margin-inline: auto;
  padding: 12px 18px;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background: var(--color-panel);
  box-shadow: var(--shadow-resting);
  font-size: 0.92rem;
}
</style>

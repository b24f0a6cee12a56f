<script setup lang="ts">
import { X } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { type Notice, useNotice } from '../../composables/view/useNotice.ts'
import AlbumLinks from '../gallery/AlbumLinks.vue'
import IconButton from './IconButton.vue'
import { useTroubleText } from './useTroubleText.ts'

/** The clock takes a moment to start even when the browser allows it. */
const BLOCKED_AFTER_MS = 700

const { t } = useText()
const { state, play } = useDeck()
const { notice, dismiss } = useNotice()
const trouble = useTroubleText()
const isBlocked = computed(() => !!state.value?.isBlocked)
const staysBlocked = refDebounced(isBlocked, BLOCKED_AFTER_MS)

const blocked: Notice = { text: t('soundBlocked'), action: { label: t('allowSound'), run: play } }

const shown = computed<Notice | undefined>(() => {
  if (isBlocked.value && staysBlocked.value) return blocked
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
      :class="{ moment: shown.offers }"
      :role="shown === blocked ? 'alert' : undefined"
    >
      <p class="words">
        {{ shown.text }}
      </p>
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
        :label="t('dismiss')"
        :icon="X"
        @click="dismiss(shown)"
      />
      <div
        v-if="shown.offers"
        class="offers"
      >
        <button
          v-for="({ label, run }, index) in shown.offers"
          :key="label"
          class="pill"
          :class="{ quiet: index }"
          type="button"
          aria-haspopup="dialog"
          @click="run"
        >
          {{ label }}
        </button>
        <AlbumLinks
          class="links"
          :most="3"
        />
      </div>
    </div>
  </div>
</template>

<style scoped>
/* It takes room of its own, and never lies over anything. */
.notice {
  display: flex;
  flex-wrap: wrap;
  gap: 0 8px;
  align-items: center;
  min-height: 44px;
  margin-bottom: 6px;
  padding: 4px 14px;
  border: 1px solid var(--color-line);
  border-radius: 14px;
  background: var(--color-panel);
  font-size: 0.86rem;
  line-height: 1.25;
  overflow-wrap: anywhere;
}

.words {
  flex: 1 1 0;
  padding-block: 4px;
}

.pill {
  justify-content: center;
  padding-inline: 12px;
}

.notice > .pill {
  max-width: 40%;
}

.dismiss {
  margin-inline: -8px -12px;
}

.moment {
  padding-bottom: 10px;
  border-color: var(--color-accent);
}

.moment .words {
  font: 420 1rem / 1.2 var(--font-display);
}

.offers {
  display: flex;
  flex-wrap: wrap;
  gap: 0 6px;
  width: 100%;
  margin-top: 2px;
}

.offers .links {
  display: contents;
}

.links :deep(a) {
  margin-inline: 2px;
}

/* One row, so that the card keeps its room */
@media (width < 600px), (height < 500px) {
  .links :deep(a + a) {
    display: none;
  }
}
</style>

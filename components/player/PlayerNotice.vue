<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { type Notice, useNotice } from '../../composables/view/useNotice.ts'
import NoticeBox from './NoticeBox.vue'
import { useTroubleText } from './useTroubleText.ts'

/** The clock takes a moment to start even when the browser allows it. */
const BLOCKED_AFTER_MS = 700

const { t } = useText()
const { state, play } = useDeck()
const { notice, standing } = useNotice()
const trouble = useTroubleText()
const isBlocked = computed(() => !!state.value?.isBlocked)
const staysBlocked = refDebounced(isBlocked, BLOCKED_AFTER_MS)

const blocked: Notice = { text: t('soundBlocked'), action: { label: t('allowSound'), run: play } }

const passing = computed<Notice | undefined>(() => {
  if (isBlocked.value && staysBlocked.value) return blocked
  return trouble.value ? { text: trouble.value } : notice.value
})
</script>

<template>
  <div
    class="notice-place"
    role="status"
  >
    <NoticeBox
      v-if="standing"
      :notice="standing"
      can-dismiss
    />
    <NoticeBox
      v-if="passing"
      :notice="passing"
      :can-dismiss="passing === notice"
      :role="passing === blocked ? 'alert' : undefined"
    />
  </div>
</template>

<style scoped>
.notice {
  margin-bottom: var(--notice-gap, 6px);
}

.notice:not(:last-child) {
  margin-bottom: 6px;
}
</style>

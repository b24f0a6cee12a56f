<script setup lang="ts">
import { refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import { useParties } from '../../composables/party/useParty.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useLazy } from '../../composables/view/useLazy.ts'
import { type Notice, useNotice } from '../../composables/view/useNotice.ts'
import NoticeBox from './NoticeBox.vue'
import { useTroubleText } from './useTroubleText.ts'

/** The clock takes a moment to start even when the browser allows it. */
const BLOCKED_AFTER_MS = 700

const { t } = useText()
const { state, play } = useDeck()
const { notices } = useNotice()
const trouble = useTroubleText()
const isBlocked = computed(() => !!state.value?.isBlocked)
const staysBlocked = refDebounced(isBlocked, BLOCKED_AFTER_MS)

const PartyNotice = useLazy(() => {})(() => import('../party/PartyNotice.vue'))
const { party } = useParties()
const showsParty = computed(() => {
  const phase = party.value?.state.value.phase
  if (phase === 'joining') return !!state.value?.isWaiting
  return (phase === 'invited' || phase === 'left') && party.value!.isOffered.value
})

const blocked: Notice = { text: t('soundBlocked'), action: { label: t('allowSound'), run: play } }

const passing = computed<Notice | undefined>(() => {
  if (isBlocked.value && staysBlocked.value) return blocked
  return trouble.value ? { text: trouble.value } : undefined
})
</script>

<template>
  <div
    class="notice-place"
    role="status"
  >
    <PartyNotice
      v-if="showsParty"
      :party
    />
    <NoticeBox
      v-for="notice in notices.slice(0, 2)"
      :key="notice.kind"
      :notice
      can-dismiss
    />
    <NoticeBox
      v-if="passing"
      :notice="passing"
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

<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core'
import { computed, ref } from 'vue'
import { useText } from '../../composables/album/useText.ts'
import type { AttendedParty } from '../../composables/party/attendParty.ts'
import { formatStart, formatWait } from '../../composables/party/partyTimes.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import type { Notice } from '../../composables/view/useNotice.ts'
import NoticeBox from '../player/NoticeBox.vue'

const LOOK_MS = 200
const CAUSES = { pause: 'leftByPause', move: 'leftByMove', outage: 'leftByOutage' } as const

const { party } = defineProps<{ party: AttendedParty }>()

const text = useText()
const { t } = text
const { state } = useDeck()
const secondsToGo = ref(0)
useIntervalFn(() => secondsToGo.value = Math.max(0, Math.ceil(-party.elapsed())), LOOK_MS, { immediateCallback: true })

const isEarly = computed(() => secondsToGo.value > 0)
const when = computed(() => formatStart(party.start, text))
const notice = computed((): Notice => {
  const { phase, cause } = party.state.value
  if (phase === 'joining') return { text: t(isEarly.value ? 'partyAwaited' : 'joiningParty') }
  const offer = { action: { label: t('join'), run: party.join }, onDismiss: party.decline }
  if (cause) return { text: t(CAUSES[cause]), ...offer }
  return { text: t(isEarly.value ? 'partyAt' : 'partyIsOn', { when: when.value }), ...offer }
})
</script>

<template>
  <!-- Until the first card is turned it lies in the prompt's place, and is in nobody's way. -->
  <NoticeBox
    class="party"
    :notice
    :can-dismiss="!!notice.action && state?.status !== 'stopped'"
  >
    <span
      v-if="isEarly"
      role="timer"
      aria-live="off"
    >{{ t('startsIn', { amount: formatWait(secondsToGo, text) }) }}</span>
  </NoticeBox>
</template>

<style scoped>
.notice.party {
  border-color: var(--color-accent);
  text-align: start;
}

.notice.party:not(:has(button)) {
  text-align: center;
}

[role='timer'] {
  display: block;
  color: var(--color-accent);
  font-variant-numeric: tabular-nums;
}
</style>

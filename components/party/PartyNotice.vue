<script setup lang="ts">
import { computed, ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { usePartyCommands } from '../../composables/party/partyCommands.ts'
import { formatStart, formatWait } from '../../composables/party/partyTimes.ts'
import { useHostTime } from '../../composables/party/useHostTime.ts'
import { useParties } from '../../composables/party/useParty.ts'
import { usePartyEvent } from '../../composables/party/usePartyEvent.ts'
import AddToCalendar from '../dialog/AddToCalendar.vue'
import NoticeBox from '../player/NoticeBox.vue'

const PHASES = { waiting: 'partyAwaited', joining: 'joiningParty', together: 'partyTogether' } as const
const DROPS = { pause: 'leftByPause', move: 'leftByMove', outage: 'leftByOutage' } as const
const BARS = { 'no-connection': 'partyNeedsRelease', 'album-changed': 'partyAlbumChanged' } as const

const text = useText()
const { t } = text
const { state } = useParties()
const { join, leave, checkAgain } = usePartyCommands()
const now = useHostTime()
const event = usePartyEvent(() => state.value.fragment)

const secondsToGo = computed(() => (event.value?.start ?? 0) - now.value)
const canJoin = computed(() => state.value.phase === 'invited' || state.value.phase === 'dropped')
const isCountingDown = computed(() => secondsToGo.value > 0 && (canJoin.value || state.value.phase === 'waiting'))
const lacksRelease = computed(() => state.value.phase === 'barred' && state.value.cause === 'no-connection')

// Another notice then offers a reload, or a saved copy's update.
const isPageTooOld = ref(false)
void useAlbum().session?.unreadableRelease.then(() => isPageTooOld.value = true)

const words = computed(() => {
  const party = state.value
  if (lacksRelease.value && isPageTooOld.value) return t('partyNeedsNewerPage')
  if (party.phase === 'barred') return t(BARS[party.cause])
  if (party.phase === 'dropped' && !isCountingDown.value) return t(DROPS[party.cause])
  if (party.phase in PHASES) return t(PHASES[party.phase as keyof typeof PHASES])
  if (party.phase === 'invited' && !isCountingDown.value) return t('partyIsOn')
  // The line breaks before the date, and not within it.
  return t('partyAt', { when: formatStart(event.value!.start, text).replaceAll(' ', '\u00A0') })
})
</script>

<template>
  <!-- Until the first card is turned it lies in the prompt's place, and is in nobody's way. -->
  <NoticeBox
    v-if="event"
    class="party"
    :class="{ barred: state.phase === 'barred', together: state.phase === 'together' }"
    :notice="{ text: words }"
  >
    <span
      v-if="isCountingDown"
      role="timer"
      aria-live="off"
    >{{ t('startsIn', { amount: formatWait(secondsToGo, text) }) }}</span>
    <template #actions>
      <!-- Join is first, so that nothing slides under a finger that taps it twice. -->
      <div class="choices">
        <button
          v-if="canJoin"
          class="pill"
          type="button"
          @click="join"
        >
          {{ t('join') }}
        </button>
        <button
          v-if="lacksRelease && !isPageTooOld"
          class="pill"
          type="button"
          @click="checkAgain"
        >
          {{ t('tryAgain') }}
        </button>
        <AddToCalendar
          v-if="isCountingDown"
          :event
          is-icon-only
        />
        <button
          class="pill quiet"
          type="button"
          @click="leave"
        >
          {{ t('leave') }}
        </button>
      </div>
    </template>
  </NoticeBox>
</template>

<style scoped>
.notice.party {
  padding-block: 3px;
  padding-inline-end: 6px;
  border-color: var(--color-accent);
  text-align: start;
}

/* Where the words would be squeezed, the buttons go below them. */
.notice.party :deep(.words) {
  flex-basis: 9em;
  padding-block: 0;
}

.notice.party.barred :deep(.words) {
  flex-basis: 16em;
}

.choices {
  display: flex;
  gap: 4px;
  margin-inline-start: auto;
}

.pill {
  padding-inline: 12px;
}

[role='timer'] {
  display: block;
  color: var(--color-accent);
  font-variant-numeric: tabular-nums;
}

/* On an upright table the caption says "Together". Leave stands beside it, so that the card keeps its size. */
@media (aspect-ratio <= 1.15) {
  .room:not(.queued, .fanned) .notice.together:only-child {
    position: absolute;
    inset-block-start: -14px;
    inset-inline-end: var(--gutter);
    padding: 0;
    border: none;
    background: none;

    & .pill {
      border-block: 7px solid transparent;
      border-radius: 15px / 22px;
      background: var(--color-table) padding-box;
      font-size: 0.8rem;
    }
  }

  .room:not(.queued, .fanned) .notice.together:only-child :deep(.words) {
    position: absolute;
    clip-path: inset(50%);
    pointer-events: none;
  }
}

@media (aspect-ratio <= 1.15) and (width < 480px) {
  :global(.notice-place:has(> .together:only-child) + .caption .above) {
    padding-inline-end: 72px;
  }
}
</style>

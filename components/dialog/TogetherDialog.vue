<script setup lang="ts">
import { Users } from '@lucide/vue'
import { useText } from '../../composables/album/useText.ts'
import { formatStart } from '../../composables/party/partyTimes.ts'
import { usePartyEvent } from '../../composables/party/usePartyEvent.ts'
import { usePartyLink } from '../../composables/party/usePartyLink.ts'
import { useView } from '../../composables/view/useView.ts'
import AddToCalendar from './AddToCalendar.vue'
import DialogSheet from './DialogSheet.vue'
import LinkField from './LinkField.vue'

const text = useText()
const { t } = text
const { showDialog } = useView()
const { currentStart, choice, chosenTime, fragment, noteSent, join } = usePartyLink()
const event = usePartyEvent(() => fragment.value)

function joinAndClose(): void {
  join()
  showDialog()
}
</script>

<template>
  <DialogSheet :title="t('listenTogether')">
    <p class="aside">
      {{ t('togetherHelp') }}
    </p>
    <div
      class="choices"
      role="radiogroup"
      :aria-label="t('startTime')"
    >
      <label v-if="currentStart">
        <input
          v-model="choice"
          type="radio"
          name="start"
          value="current"
        >
        {{ t('partyAt', { when: formatStart(currentStart, text) }) }}
      </label>
      <label>
        <input
          v-model="choice"
          type="radio"
          name="start"
          value="now"
        >
        {{ t('startNow') }}
      </label>
      <p class="aside help">
        {{ t('startNowHelp') }}
      </p>
      <div class="later">
        <label>
          <input
            v-model="choice"
            type="radio"
            name="start"
            value="later"
          >
          {{ t('startLater') }}
        </label>
        <input
          v-model="chosenTime"
          class="field"
          type="datetime-local"
          :aria-label="t('startTime')"
          :aria-invalid="!event"
          @input="choice = 'later'"
          @click="choice = 'later'"
        >
      </div>
    </div>
    <p
      v-if="!event"
      class="fault"
      role="alert"
    >
      {{ t('chooseLaterTime') }}
    </p>
    <template v-else>
      <div
        class="sending"
        @click.capture="noteSent"
        @copy="noteSent"
      >
        <LinkField
          :link="event.link"
          :message="event.title"
        />
      </div>
      <div class="actions ruled">
        <button
          class="pill quiet"
          type="button"
          @click="joinAndClose"
        >
          <Users
            :size="17"
            aria-hidden="true"
          />
          {{ t('join') }}
        </button>
        <div
          class="sending"
          @click.capture="noteSent"
        >
          <AddToCalendar :event />
        </div>
      </div>
    </template>
  </DialogSheet>
</template>

<style scoped>
label,
.later {
  display: flex;
  gap: 4px 12px;
  align-items: center;
  min-height: 44px;
}

label {
  cursor: pointer;
}

[type='radio'] {
  flex: none;
  width: 20px;
  height: 20px;
  accent-color: var(--color-accent);
}

/* Where the time has no room beside its label, it goes below the label's words. */
.later {
  flex-wrap: wrap;
  padding-inline-start: 32px;
}

.later label {
  margin-inline-start: -32px;
}

.choices .later:not(:has(:checked)) .field {
  border-color: var(--color-line);
  color: var(--color-quiet);
}

.choices .later .field {
  flex: 1 0 auto;
  width: auto;
  max-width: 100%;
}

.help {
  margin-block: -8px 6px;
  padding-inline-start: 32px;
}

.sending {
  display: contents;
}

.fault {
  color: var(--color-accent);
}

.ruled {
  padding-top: 14px;
  border-top: 1px solid var(--color-line);
}
</style>

<script setup lang="ts">
import { CircleAlert, CircleCheck, Download, RotateCw } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useRecording } from '../../composables/export/useRecording.ts'
import { useView } from '../../composables/view/useView.ts'
import { bytesFor } from '../../core/export/index.ts'
import { fragmentOf, toSeconds } from '../../core/index.ts'
import DialogSheet from './DialogSheet.vue'
import OpenInBrowser from './OpenInBrowser.vue'
import ProgressBar from './ProgressBar.vue'

const { t, length: lengthOf, size, percent } = useText()
const { recording, way, order, isOutdated, start, retry, cancel, save, tryAnyway } = useRecording()
const { showDialog } = useView()
const { pathTo } = useAlbum()
const link = computed(() => location.origin + pathTo('/') + fragmentOf(order()))
const actions = useTemplateRef('actions')

const facts = computed(() => {
  const now = recording.value!
  const { tracks, length } = now.plan
  const bytes = now.status === 'ready' ? now.file.size : bytesFor(length)
  return [t('cardCount', { count: tracks.length }), lengthOf(toSeconds(length)), size(bytes)].join(' · ')
})

const progress = computed(() => {
  if (recording.value?.status !== 'running') return undefined
  const { plan: { tracks, length }, recorded } = recording.value
  return { share: recorded / length, card: (tracks.findLast(track => track.start < recorded) ?? tracks[0]!).card }
})

function stop(): void {
  cancel()
  showDialog()
}

// The button that had the focus may have just gone.
watch([() => recording.value?.status, isOutdated, way], () => {
  if (document.activeElement === document.body) actions.value?.querySelector<HTMLElement>('.pill')?.focus()
}, { flush: 'post' })
</script>

<template>
  <DialogSheet :title="t('download')">
    <OpenInBrowser
      v-if="way === 'none'"
      :reason="t('cannotSaveHere')"
      :link
    >
      <button
        class="pill quiet"
        type="button"
        @click="tryAnyway"
      >
        {{ t('tryHere') }}
      </button>
    </OpenInBrowser>
    <template v-else-if="recording">
      <div>
        <p>{{ t('downloadHelp') }}</p>
        <p class="aside">
          {{ facts }}
        </p>
      </div>

      <div class="state">
        <div
          v-if="progress"
          class="progress"
        >
          <span
            class="card"
            dir="auto"
          >{{ progress.card.title }}</span>
          <span
            class="percent"
            aria-hidden="true"
          >{{ percent(Math.floor(100 * progress.share) / 100) }}</span>
          <ProgressBar
            class="bar"
            :label="t('makingFile')"
            :share="progress.share"
          />
          <p class="aside">
            {{ isOutdated ? t('orderChanged') : t('carriesOn') }}
          </p>
        </div>
        <div role="status">
          <div
            v-if="recording.status === 'ready'"
            class="outcome"
          >
            <CircleCheck aria-hidden="true" />
            <div>
              <p>{{ t(way === 'download' ? 'ready' : 'readyToSave') }}</p>
              <p class="aside">
                {{ recording.file.name }}
              </p>
            </div>
          </div>
        </div>
        <div
          v-if="recording.status === 'failed'"
          class="outcome"
          role="alert"
        >
          <CircleAlert aria-hidden="true" />
          <p>{{ recording.message }}</p>
        </div>
      </div>

      <div
        ref="actions"
        class="actions"
      >
        <button
          v-if="recording.status === 'ready' && way === 'shareSheet'"
          class="pill"
          type="button"
          @click="save"
        >
          <Download
            :size="18"
            aria-hidden="true"
          />
          {{ t('save') }}
        </button>
        <a
          v-else-if="recording.status === 'ready'"
          class="pill"
          :href="recording.url"
          :download="recording.file.name"
        >
          <Download
            :size="18"
            aria-hidden="true"
          />
          {{ t('saveAgain') }}
        </a>
        <button
          v-else-if="recording.status === 'failed'"
          class="pill"
          type="button"
          @click="retry"
        >
          <RotateCw
            :size="18"
            aria-hidden="true"
          />
          {{ t('tryAgain') }}
        </button>
        <button
          v-else
          class="pill quiet"
          type="button"
          @click="stop"
        >
          {{ t('cancel') }}
        </button>
        <button
          v-if="isOutdated"
          class="pill quiet"
          type="button"
          @click="start"
        >
          {{ t('useNewOrder') }}
        </button>
      </div>
    </template>
  </DialogSheet>
</template>

<style scoped>
/* Room for any state, so that the buttons stay where they are. */
.state {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  min-height: 104px;
  padding: 14px 16px;
  border-radius: 12px;
  background: var(--color-table);
}

.progress {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 8px 12px;
}

.card {
  overflow: hidden;
  font-family: var(--font-display);
  text-overflow: ellipsis;
  white-space: nowrap;
}

.percent {
  color: var(--color-accent);
  font-variant-numeric: tabular-nums;
}

.bar,
.progress .aside {
  grid-column: 1 / -1;
}

.outcome {
  display: flex;
  gap: 12px;
  overflow-wrap: anywhere;
}

.outcome svg {
  flex: none;
  color: var(--color-accent);
}
</style>

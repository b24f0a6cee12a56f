<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import { useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { isInApp } from '../../composables/export/saving.ts'
import { installOffer } from '../../composables/offline/useOffline.ts'
import DialogSheet from './DialogSheet.vue'
import OpenInBrowser from './OpenInBrowser.vue'
import ProgressBar from './ProgressBar.vue'
import { useOfflineDialog } from './useOfflineDialog.ts'

/** On iOS, the app on the Home Screen does not share Safari's storage. */
const isInIosBrowser = 'standalone' in navigator && !navigator.standalone && navigator.maxTouchPoints > 0

const { t } = useText()
const home = location.origin + useAlbum().pathTo('/')
const { state, step, progress, failure, isAskingToRemove, act, remove } = useOfflineDialog()
/** It stays mounted from step to step, and so keeps the focus. */
const mainButton = useTemplateRef('mainButton')

// The second click of a double click would land on the next step's button.
function onMain({ detail: clicks }: MouseEvent): void {
  if (clicks < 2) act()
}

function onRemove({ detail: clicks }: MouseEvent): void {
  if (clicks > 1) return
  mainButton.value!.focus()
  remove()
}

function install(): void {
  // An offer can be used only once.
  installOffer.value!.prompt().catch(error => console.warn('The browser refused to install the app.', error))
  installOffer.value = undefined
}
</script>

<template>
  <DialogSheet
    class="offline"
    :title="t('saveOffline')"
  >
    <div
      class="standing"
      role="status"
    >
      <span class="emblem"><component
        :is="step.icon"
        :size="24"
        :stroke-width="1.5"
        aria-hidden="true"
      /></span>
      <div>
        <p class="headline">
          {{ step.headline }}
        </p>
        <p class="aside">
          {{ step.detail }}
        </p>
      </div>
    </div>
    <div
      v-if="progress"
      class="progress"
    >
      <ProgressBar
        :label="t('savedSoFar')"
        :share="progress.share"
      />
      <p class="aside">
        {{ progress.text }}
      </p>
    </div>
    <p
      v-if="failure"
      class="failure"
      role="alert"
    >
      <CircleAlert
        :size="18"
        aria-hidden="true"
      />
      {{ failure }}
    </p>
    <div class="actions">
      <button
        ref="mainButton"
        class="pill main"
        :class="{ quiet: state.isSaving }"
        type="button"
        :aria-disabled="!step.action"
        @click="onMain"
      >
        {{ step.label }}
      </button>
      <button
        v-if="state.hasFiles && !state.isSaving"
        class="pill quiet"
        type="button"
        @click="onRemove"
      >
        {{ isAskingToRemove ? t('remove') : t('removeCopy') }}
      </button>
    </div>
    <OpenInBrowser
      v-if="isInApp()"
      :reason="t('offlineInApp')"
      :link="home"
    />
    <div
      v-else-if="installOffer && !failure"
      class="footnote"
    >
      <p class="aside">
        {{ t('installHelp') }}
      </p>
      <button
        class="pill quiet"
        type="button"
        @click="install"
      >
        {{ t('install') }}
      </button>
    </div>
    <p
      v-else-if="isInIosBrowser"
      class="footnote aside"
    >
      {{ t('installOnIos') }}
    </p>
    <p
      v-else-if="state.copy?.isWhole && !state.isPersistent"
      class="footnote aside"
    >
      {{ t('mayBeCleared') }}
    </p>
  </DialogSheet>
</template>

<style scoped>
@media (height < 500px) {
  .offline {
    --width: 620px;
  }
}

.standing {
  display: flex;
  gap: 16px;
  align-items: center;
}

.emblem {
  display: grid;
  flex: none;
  place-items: center;
  width: 52px;
  height: 52px;
  border: 1px solid var(--color-line);
  border-radius: 50%;
  color: var(--color-accent);
}

.headline {
  font-size: 1.12rem;
  font-weight: 500;
}

.progress {
  display: grid;
  gap: 6px;
  font-variant-numeric: tabular-nums;
}

.failure {
  display: flex;
  gap: 10px;
  padding: 10px 14px;
  border-radius: 10px;
  background: var(--color-hover);
  font-size: 0.9rem;
}

.failure svg {
  flex: none;
  margin-top: 1px;
  color: var(--color-accent);
}

.main {
  justify-content: center;
  min-width: 112px;
}

.main[aria-disabled='true'] {
  opacity: 0.45;
  cursor: default;
}

.footnote {
  display: flex;
  gap: 16px;
  align-items: center;
  justify-content: space-between;
  margin-block: 4px -6px;
  padding-top: 14px;
  border-top: 1px solid var(--color-line);
}
</style>

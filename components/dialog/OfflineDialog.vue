<script setup lang="ts">
import { ArrowDownToLine, CircleAlert, CircleCheck, CloudOff, RefreshCw } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { type Component, computed, ref, useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { installOffer } from '../../composables/offline/useOffline.ts'
import { useOfflineCopy } from '../../composables/offline/useOfflineCopy.ts'
import { useView } from '../../composables/view/useView.ts'
import type { TroubleKind } from '../../core/offline/index.ts'
import type { LineName } from '../../text/wording.ts'
import DialogSheet from './DialogSheet.vue'
import ProgressBar from './ProgressBar.vue'

interface Step {
  icon: Component
  headline: string
  detail: string
  /** The one main button, which stays mounted and so keeps the focus */
  label: string
  run?: () => void
}

const TROUBLES: Record<TroubleKind, LineName> = {
  'unsupported': 'offlineUnsupported',
  'unreachable': 'offlineUnreachable',
  'wrong-file': 'offlineWrongFile',
  'full': 'offlineFull',
  'busy': 'offlineBusy',
  'too-new': 'offlineTooNew',
}

/** On iOS, the app on the Home Screen does not share Safari's storage. */
const isInIosBrowser = 'standalone' in navigator && !navigator.standalone && navigator.maxTouchPoints > 0

const { t, size: sizeOf } = useText()
const { album } = useAlbum()
const { dialog, showDialog } = useView()
const { tell } = useNotice()
const { state, isPageBehind, commands } = useOfflineCopy()
const look = (): void => void commands.look()
look()
useEventListener('online', look)

const mainButton = useTemplateRef('mainButton')
const isAskingToRemove = ref(false)

const cards = t('cardCount', { count: album.cards.length })

const progress = computed(() => {
  const { offer, isSaving } = state.value
  if (!offer?.bytes || (!isSaving && offer.bytesLeft === offer.bytes)) return
  const done = offer.bytes - offer.bytesLeft
  return { share: done / offer.bytes, text: t('partOf', { part: sizeOf(done), whole: sizeOf(offer.bytes) }) }
})

/** Having no connection is no trouble to someone whose copy needs nothing. */
const trouble = computed(() => {
  const { trouble, copy, offer } = state.value
  return trouble && !(trouble === 'unreachable' && copy?.isWhole && !offer) ? t(TROUBLES[trouble]) : undefined
})

const step = computed((): Step => {
  const { copy, offer, isSaving, isLooking, trouble } = state.value
  const done = { label: t('done'), run: () => showDialog() }
  if (isSaving) return { icon: ArrowDownToLine, headline: copy ? t('updatingCopy') : t('savingAlbum'), detail: t('keepListening'), label: t('cancel'), run: () => commands.cancel() }
  if (isAskingToRemove.value) return { icon: CloudOff, headline: t('removeQuestion'), detail: t('removeHelp'), label: t('keepIt'), run: () => isAskingToRemove.value = false }
  if (trouble === 'unsupported') return { icon: CloudOff, headline: t('notAvailable'), detail: t('playsOnline'), ...done }
  if (offer) {
    const size = sizeOf(offer.bytesLeft)
    const oldCopy = copy?.isWhole ? ` ${t('oldCopyPlays')}` : ''
    if (progress.value) return { icon: ArrowDownToLine, headline: t('partlySaved'), detail: t('toGo', { amount: size }) + oldCopy, label: t('resume'), run: save }
    if (offer.isNewRelease) return { icon: RefreshCw, headline: t('newRelease'), detail: t('updateSize', { size }) + oldCopy, label: t('update'), run: save }
    if (copy) return { icon: RefreshCw, headline: t('copyNotWhole'), detail: t('mendHelp', { size }), label: t('mend'), run: save }
    return { icon: ArrowDownToLine, headline: t('cardsAndSize', { cards, size }), detail: t('offlineHelp'), label: t('save'), run: save }
  }
  if (copy?.isWhole) {
    return isPageBehind.value
      ? { icon: CircleCheck, headline: t('releaseSaved'), detail: t('releaseSavedHelp'), label: t('reload'), run: () => location.reload() }
      : { icon: CircleCheck, headline: t('saved'), detail: t('savedHelp', { cards, size: sizeOf(copy.bytes) }), ...done }
  }
  return isLooking
    ? { icon: ArrowDownToLine, headline: t('findingSize'), detail: t('offlineHelp'), label: t('save') }
    : { icon: CloudOff, headline: copy ? t('copyNotWhole') : t('notSavedYet'), detail: t('needsConnection'), label: t('tryAgain'), run: look }
})

async function save(): Promise<void> {
  await commands.save()
  if (dialog.value === 'offline') return
  if (trouble.value) tell({ text: `${t('albumNotSaved')} ${trouble.value}` })
  else if (!state.value.offer) tell({ text: t('albumSaved') })
}

/** The second click of a double click would land on the next step's button. */
function act({ detail: clicks }: MouseEvent): void {
  if (clicks < 2) step.value.run?.()
}

/** Asks first about a whole copy, since with no connection its removal cannot be undone. */
function remove({ detail: clicks }: MouseEvent): void {
  if (clicks > 1) return
  isAskingToRemove.value = !isAskingToRemove.value && !!state.value.copy?.isWhole
  mainButton.value!.focus()
  if (!isAskingToRemove.value) void commands.remove()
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
      v-if="trouble"
      class="trouble"
      role="alert"
    >
      <CircleAlert
        :size="18"
        aria-hidden="true"
      />
      {{ trouble }}
    </p>
    <div class="actions">
      <button
        ref="mainButton"
        class="pill main"
        :class="{ quiet: state.isSaving }"
        type="button"
        :aria-disabled="!step.run"
        @click="act"
      >
        {{ step.label }}
      </button>
      <button
        v-if="state.hasFiles && !state.isSaving"
        class="pill quiet"
        type="button"
        @click="remove"
      >
        {{ isAskingToRemove ? t('remove') : t('removeCopy') }}
      </button>
    </div>
    <div
      v-if="installOffer && !trouble"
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

.trouble {
  display: flex;
  gap: 10px;
  padding: 10px 14px;
  border-radius: 10px;
  background: var(--color-hover);
  font-size: 0.9rem;
}

.trouble svg {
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

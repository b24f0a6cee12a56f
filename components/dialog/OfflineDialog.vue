<script setup lang="ts">
import { ArrowDownToLine, CircleAlert, CircleCheck, CloudOff, RefreshCw } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { type Component, computed, ref, useTemplateRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { installOffer } from '../../composables/offline/useOffline.ts'
import { useOfflineCopy } from '../../composables/offline/useOfflineCopy.ts'
import { useView } from '../../composables/view/useView.ts'
import type { TroubleKind } from '../../core/offline/index.ts'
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

const TROUBLES: Record<TroubleKind, string> = {
  'unsupported': 'This browser cannot keep an offline copy here. It takes an https address, and a window that is not private.',
  'unreachable': 'The site cannot be reached. Check the connection, and try again.',
  'wrong-file': 'The site sent a file that is missing or damaged, so it was not kept. Try again in a while.',
  'full': 'There is not enough storage space on this device. Free some, and try again.',
  'busy': 'Another tab is saving this album. Let it finish, or cancel it there.',
  'too-new': 'The new release cannot be saved over this copy. Remove the copy, reload the page, and save again.',
}

/** On iOS, the app on the Home Screen does not share Safari's storage. */
const isInIosBrowser = 'standalone' in navigator && !navigator.standalone && navigator.maxTouchPoints > 0

const { album } = useAlbum()
const { dialog, showDialog } = useView()
const { tell } = useNotice()
const { state, isPageBehind, commands } = useOfflineCopy()
const look = (): void => void commands.look()
look()
useEventListener('online', look)

const mainButton = useTemplateRef('mainButton')
const isAskingToRemove = ref(false)

const sizeOf = (bytes: number): string => bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
const cards = album.cards.length === 1 ? '1 card' : `${album.cards.length} cards`

const progress = computed(() => {
  const { offer, isSaving } = state.value
  if (!offer?.bytes || (!isSaving && offer.bytesLeft === offer.bytes)) return
  const done = offer.bytes - offer.bytesLeft
  return { share: done / offer.bytes, text: `${sizeOf(done)} of ${sizeOf(offer.bytes)}` }
})

/** Having no connection is no trouble to someone whose copy needs nothing. */
const trouble = computed(() => {
  const { trouble, copy, offer } = state.value
  return trouble && !(trouble === 'unreachable' && copy?.isWhole && !offer) ? TROUBLES[trouble] : undefined
})

const step = computed((): Step => {
  const { copy, offer, isSaving, isLooking, trouble } = state.value
  const done = { label: 'Done', run: () => showDialog() }
  if (isSaving) return { icon: ArrowDownToLine, headline: copy ? 'Updating your copy' : 'Saving the album', detail: 'You can close this and keep listening.', label: 'Cancel', run: () => commands.cancel() }
  if (isAskingToRemove.value) return { icon: CloudOff, headline: 'Remove the copy?', detail: 'The album will then play only while you are online.', label: 'Keep it', run: () => isAskingToRemove.value = false }
  if (trouble === 'unsupported') return { icon: CloudOff, headline: 'Not available here', detail: 'The album still plays while you are online.', ...done }
  if (offer) {
    const size = sizeOf(offer.bytesLeft)
    const oldCopy = copy?.isWhole ? ' Your copy plays until the new one is whole.' : ''
    if (progress.value) return { icon: ArrowDownToLine, headline: 'Partly saved', detail: `${size} to go.${oldCopy}`, label: 'Resume', run: save }
    if (offer.isNewRelease) return { icon: RefreshCw, headline: 'A new release is out', detail: `The update is ${size}.${oldCopy}`, label: 'Update', run: save }
    if (copy) return { icon: RefreshCw, headline: 'Your copy is not whole', detail: `The browser has cleared a part. Mending it takes ${size}.`, label: 'Mend', run: save }
    return { icon: ArrowDownToLine, headline: `${cards}, ${size}`, detail: 'Keep the album on this device, and play it with no connection.', label: 'Save', run: save }
  }
  if (copy?.isWhole) {
    return isPageBehind.value
      ? { icon: CircleCheck, headline: 'The new release is saved', detail: 'You will hear it when you next open the album. Reloading now stops the music.', label: 'Reload', run: () => location.reload() }
      : { icon: CircleCheck, headline: 'Saved on this device', detail: `${cards}, ${sizeOf(copy.bytes)}. Plays with no connection.`, ...done }
  }
  return isLooking
    ? { icon: ArrowDownToLine, headline: 'Finding the size…', detail: 'Keep the album on this device, and play it with no connection.', label: 'Save' }
    : { icon: CloudOff, headline: copy ? 'Your copy is not whole' : 'Not saved yet', detail: 'Saving takes a connection.', label: 'Try again', run: look }
})

async function save(): Promise<void> {
  await commands.save()
  if (dialog.value === 'offline') return
  if (trouble.value) tell({ text: `The album was not saved. ${trouble.value}` })
  else if (!state.value.offer) tell({ text: 'The album is saved on this device.' })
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
    title="Save offline"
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
        label="Saved so far"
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
        {{ isAskingToRemove ? 'Remove' : 'Remove copy' }}
      </button>
    </div>
    <div
      v-if="installOffer && !trouble"
      class="footnote"
    >
      <p class="aside">
        Open it like an app, from an icon of its own.
      </p>
      <button
        class="pill quiet"
        type="button"
        @click="install"
      >
        Install
      </button>
    </div>
    <p
      v-else-if="isInIosBrowser"
      class="footnote aside"
    >
      To keep it as an app, choose Add to Home Screen in the browser’s share menu, and save the album from there.
    </p>
    <p
      v-else-if="state.copy?.isWhole && !state.isPersistent"
      class="footnote aside"
    >
      The browser may clear the copy if space runs low.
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

import { useEventListener } from '@vueuse/core'
import { computed, type Ref, ref } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { isInApp } from '../../composables/export/saving.ts'
import { useOfflineCopy } from '../../composables/offline/useOfflineCopy.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { useView } from '../../composables/view/useView.ts'
import type { CopyFault, CopyState } from '../../core/offline/index.ts'
import type { LineName } from '../../text/wording.ts'
import { type Step, type StepAction, stepOf } from './offlineStep.ts'

export interface OfflineDialog {
  state: Readonly<Ref<CopyState>>
  step: Readonly<Ref<Step>>
  progress: Readonly<Ref<{ share: number, text: string } | undefined>>
  failure: Readonly<Ref<string | undefined>>
  isAskingToRemove: Readonly<Ref<boolean>>
  /** Does what the step's button says. */
  act: () => void
  /** Asks first about a whole copy, since with no connection its removal cannot be undone. */
  remove: () => void
}

const FAULTS: Record<CopyFault, LineName> = {
  'unsupported': 'offlineUnsupported',
  'unreachable': 'offlineUnreachable',
  'wrong-file': 'offlineWrongFile',
  'full': 'offlineFull',
  'busy': 'offlineBusy',
  'too-new': 'offlineTooNew',
}

export function useOfflineDialog(): OfflineDialog {
  const text = useText()
  const { t, size } = text
  const { album } = useAlbum()
  const { dialog, showDialog } = useView()
  const { tell } = useNotice()
  const { state, isPageBehind, commands } = useOfflineCopy()
  const isAskingToRemove = ref(false)

  const step = computed(() => stepOf(state.value, {
    cardCount: album.value.cards.length,
    isPageBehind: isPageBehind.value,
    isAskingToRemove: isAskingToRemove.value,
  }, text))

  const progress = computed(() => {
    const { offer, isSaving } = state.value
    if (!offer?.bytes || (!isSaving && offer.bytesLeft === offer.bytes)) return undefined
    const done = offer.bytes - offer.bytesLeft
    return { share: done / offer.bytes, text: t('partOf', { part: size(done), whole: size(offer.bytes) }) }
  })

  const failure = computed(() => {
    const { fault, copy, offer } = state.value
    // Having no connection does not matter to someone whose copy needs nothing.
    const isHarmless = fault === 'unreachable' && copy?.isWhole && !offer
    // In an app's browser the dialog names the real cause.
    const isAppsFault = fault === 'unsupported' && isInApp()
    return fault && !isHarmless && !isAppsFault ? t(FAULTS[fault]) : undefined
  })

  async function save(): Promise<void> {
    await commands.save()
    if (dialog.value === 'offline') return
    if (failure.value) tell({ kind: 'offlineCopy', text: `${t('albumNotSaved')} ${failure.value}` })
    else if (!state.value.offer) tell({ kind: 'offlineCopy', text: t('albumSaved') })
  }

  const actions: Record<StepAction, () => void> = {
    save: () => void save(),
    cancel: () => commands.cancel(),
    keep: () => isAskingToRemove.value = false,
    look: () => void commands.look(),
    reload: () => location.reload(),
    close: () => showDialog(),
  }

  function remove(): void {
    isAskingToRemove.value = !isAskingToRemove.value && !!state.value.copy?.isWhole
    if (!isAskingToRemove.value) void commands.remove()
  }

  actions.look()
  useEventListener('online', actions.look)
  const act = (): void => step.value.action && actions[step.value.action]()
  return { state, step, progress, failure, isAskingToRemove, act, remove }
}

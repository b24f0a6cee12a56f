import { useRuntimeConfig } from '#imports'
import { computed, type Ref, shallowRef } from 'vue'
import { type CopyState, OfflineCopy, Store, UNSURVEYED } from '../../core/offline/index.ts'

export interface OfflineCopyControls {
  state: Readonly<Ref<CopyState>>
  /** Whether the copy is of another release than this page */
  isPageBehind: Readonly<Ref<boolean>>
  commands: OfflineCopy
}

// One for the page, since a save goes on after its dialog has closed.
const state = shallowRef(UNSURVEYED)
let commands: OfflineCopy | undefined

export function useOfflineCopy(): OfflineCopyControls {
  const { baseURL, buildId } = useRuntimeConfig().app
  commands ??= new OfflineCopy(new Store(location.origin + baseURL), next => state.value = next)
  return { state, commands, isPageBehind: computed(() => !!state.value.copy && state.value.copy.release !== buildId) }
}

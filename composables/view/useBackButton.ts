import { useRouter } from '#imports'
import { useEventListener } from '@vueuse/core'
import { onMounted, type Ref, ref, watch } from 'vue'
import type { View } from './useView.ts'

/** How many overlays were open in the history's present entry */
const depthInHistory = (): number => history.state?.overlays ?? 0

/**
 * Gives each overlay an entry in the history, so that Back closes it and the music goes on.
 * @returns Whether the last step in the history was such a one.
 */
export function useBackButton({ overlays, keepOverlays }: View): Readonly<Ref<boolean>> {
  const { currentRoute } = useRouter()
  const hasClosedOverlay = ref(false)
  let depth = 0
  let isUnwinding = false

  /** For an entry whose overlays are gone: after a reload, or a visit to another page. */
  function markEntry(): void {
    depth = overlays.value.length
    if (depthInHistory() !== depth) history.replaceState({ ...history.state, overlays: depth }, '')
  }

  function followOverlays(): void {
    if (isUnwinding) return
    while (depth < overlays.value.length) history.pushState({ ...history.state, overlays: ++depth }, '')
    isUnwinding = depth > overlays.value.length
    if (isUnwinding) history.go(overlays.value.length - depth)
  }

  useEventListener('popstate', ({ state }) => {
    // A pasted link has no state.
    hasClosedOverlay.value = !!state && depthInHistory() < depth
    depth = depthInHistory()
    if (!isUnwinding) keepOverlays(depth)
    isUnwinding = false
    if (depth > overlays.value.length) markEntry()
    else followOverlays()
  })

  onMounted(markEntry)
  watch(overlays, followOverlays)
  watch(() => currentRoute.value.path, () => {
    keepOverlays(0)
    markEntry()
  }, { flush: 'sync' })
  return hasClosedOverlay
}

import { useEventListener } from '@vueuse/core'
import { onMounted, watch } from 'vue'
import type { View } from './useView.ts'

export interface BackButton {
  /** True, once, after a step in the history that only closed an overlay */
  takeClosing: () => boolean
  /** Closes all overlays, with no step in the history. */
  leavePage: () => void
}

/** How many overlays were open in the history's present entry */
const depthInHistory = (): number => history.state?.overlays ?? 0

/** Gives each overlay an entry in the history, so that Back closes it and the music goes on. */
export function useBackButton({ overlays, keepOverlays }: View): BackButton {
  let hasClosedOverlay = false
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

  // `useAddress` has the router wait for this.
  useEventListener('popstate', ({ state }) => {
    // A pasted link has no state.
    hasClosedOverlay = !!state && depthInHistory() < depth
    depth = depthInHistory()
    if (!isUnwinding) keepOverlays(depth)
    isUnwinding = false
    if (!state) return
    if (depth > overlays.value.length) markEntry()
    else followOverlays()
  }, { capture: true })

  onMounted(markEntry)
  watch(overlays, followOverlays)
  return {
    takeClosing() {
      const wasClosing = hasClosedOverlay
      hasClosedOverlay = false
      return wasClosing
    },
    leavePage() {
      keepOverlays(0)
      markEntry()
    },
  }
}

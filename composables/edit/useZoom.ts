import { useEventListener } from '@vueuse/core'
import { computed, type Ref, shallowRef } from 'vue'
import { type Stretch, within, zoomed } from '../../core/edit/index.ts'
import type { Seconds } from '../../core/index.ts'

export interface Zoom {
  view: Readonly<Ref<Stretch>>
  isZoomed: Readonly<Ref<boolean>>
  /** From 0 at the left edge to 1 at the right */
  shareOf: (time: Seconds) => number
  timeAt: (clientX: number) => Seconds
  zoom: (factor: number, anchor: Seconds) => void
  scrollTo: (from: Seconds) => void
  /** Brings a time to the middle, if it is out of view. */
  reveal: (time: Seconds) => void
  showAll: () => void
}

const WHEEL_PIXELS_TO_DOUBLE = 140

/** Which stretch of a master an element shows. A pinch, or the wheel with Ctrl, zooms, and a sideways one scrolls. */
export function useZoom(element: Readonly<Ref<HTMLElement | null>>, length: () => Seconds): Zoom {
  const chosen = shallowRef<Stretch>()
  const view = computed(() => within(chosen.value ?? { from: 0, until: length() }, length()))
  const span = computed(() => view.value.until - view.value.from)
  const isZoomed = computed(() => span.value < length())
  const shareOf = (time: Seconds): number => (time - view.value.from) / span.value
  const scrollTo = (from: Seconds): void => void (chosen.value = { from, until: from + span.value })
  const zoom: Zoom['zoom'] = (factor, anchor) => chosen.value = zoomed(view.value, factor, anchor, length())

  function timeAt(clientX: number): Seconds {
    const { left, width } = element.value!.getBoundingClientRect()
    return view.value.from + (clientX - left) / width * span.value
  }

  function reveal(time: Seconds): void {
    if (shareOf(time) < 0 || shareOf(time) > 1) scrollTo(time - span.value / 2)
  }

  useEventListener(element, 'wheel', (event) => {
    const { ctrlKey, metaKey, shiftKey, deltaX, deltaY, clientX } = event
    const sideways = shiftKey ? deltaX || deltaY : Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : 0
    if (ctrlKey || metaKey) zoom(2 ** (-deltaY / WHEEL_PIXELS_TO_DOUBLE), timeAt(clientX))
    else if (sideways && isZoomed.value) scrollTo(view.value.from + sideways / element.value!.clientWidth * span.value)
    else return
    event.preventDefault()
  }, { passive: false })

  return { view, isZoomed, shareOf, timeAt, zoom, scrollTo, reveal, showAll: () => chosen.value = undefined }
}

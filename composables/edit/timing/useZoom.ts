import { useEventListener } from '@vueuse/core'
import { computed, type Ref, shallowRef } from 'vue'
import { FINE_STEP, spanOf, type Stretch, within, withMargins, zoomed } from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'

export interface Zoom {
  view: Readonly<Ref<Stretch>>
  /** All that can be scrolled to */
  whole: Readonly<Ref<Stretch>>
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

function sidewaysOf({ shiftKey, deltaX, deltaY }: WheelEvent): number {
  if (shiftKey) return deltaX || deltaY
  return Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : 0
}

/** Which stretch of a master an element shows. A pinch, or the wheel with Ctrl, zooms, and a sideways one scrolls. */
export function useZoom(element: Readonly<Ref<HTMLElement | null>>, length: () => Seconds): Zoom {
  const chosen = shallowRef<Stretch>()
  const whole = computed(() => withMargins(length()))
  const view = computed(() => within(chosen.value ?? whole.value, whole.value))
  const span = computed(() => spanOf(view.value))
  const isZoomed = computed(() => span.value < spanOf(whole.value) - FINE_STEP)
  const shareOf = (time: Seconds): number => (time - view.value.from) / span.value
  const scrollTo = (from: Seconds): void => void (chosen.value = { from, until: from + span.value })
  const zoom: Zoom['zoom'] = (factor, anchor) => chosen.value = zoomed(view.value, factor, anchor, whole.value)

  function timeAt(clientX: number): Seconds {
    const { left, width } = element.value!.getBoundingClientRect()
    return view.value.from + (clientX - left) / width * span.value
  }

  function reveal(time: Seconds): void {
    if (shareOf(time) < 0 || shareOf(time) > 1) scrollTo(time - span.value / 2)
  }

  useEventListener(element, 'wheel', (event) => {
    const { ctrlKey, metaKey, deltaY, clientX } = event
    const sideways = sidewaysOf(event)
    if (ctrlKey || metaKey) zoom(2 ** (-deltaY / WHEEL_PIXELS_TO_DOUBLE), timeAt(clientX))
    else if (sideways && isZoomed.value) scrollTo(view.value.from + sideways / element.value!.clientWidth * span.value)
    else return
    event.preventDefault()
  }, { passive: false })

  return { view, whole, isZoomed, shareOf, timeAt, zoom, scrollTo, reveal, showAll: () => chosen.value = undefined }
}

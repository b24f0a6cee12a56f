import { useEventListener, useRafFn } from '@vueuse/core'
import { clamp } from 'lodash-es'
import { computed, type Ref, ref, watch } from 'vue'

/** A drag this near the list's edge scrolls it, and faster the nearer it is. */
const EDGE_PIXELS = 48
const FASTEST_PIXELS_A_MS = 1.6

export interface RowDrag {
  /** The row in hand, where it would land, and how far down the list it is drawn */
  drag: Readonly<Ref<{ from: number, to: number, top: number } | undefined>>
  grab: (event: PointerEvent, index: number) => void
}

/** Dragging in a list of equal rows. Sorting libraries need every row mounted, and here only those in view are. */
export function useRowDrag(
  scroller: Readonly<Ref<HTMLElement | null>>,
  rowPixels: number,
  items: Readonly<Ref<readonly unknown[]>>,
  onDrop: (from: number, to: number) => void,
): RowDrag {
  const hand = ref<{ from: number, pointerId: number, grip: number, y: number }>()
  const top = ref(0)
  const inList = (y: number): number => y - scroller.value!.getBoundingClientRect().top + scroller.value!.scrollTop
  const follow = (): number =>
    top.value = clamp(inList(hand.value!.y) - hand.value!.grip, 0, (items.value.length - 1) * rowPixels)
  const drag = computed(() =>
    hand.value && { from: hand.value.from, to: Math.round(top.value / rowPixels), top: top.value })

  const scrolling = useRafFn(({ delta }) => {
    const box = scroller.value!.getBoundingClientRect()
    const past = (distance: number): number => clamp(1 - distance / EDGE_PIXELS, 0, 1) ** 2
    const pull = past(box.bottom - hand.value!.y) - past(hand.value!.y - box.top)
    scroller.value!.scrollTop += pull * FASTEST_PIXELS_A_MS * Math.min(delta, 50)
    follow()
  }, { immediate: false })

  function grab({ button, pointerId, clientY }: PointerEvent, index: number): void {
    if (button !== 0 || hand.value) return
    hand.value = { from: index, pointerId, grip: inList(clientY) - index * rowPixels, y: clientY }
    follow()
  }

  function letGo(): void {
    scrolling.pause()
    hand.value = undefined
  }

  // In a new list, the row's number would be another item's.
  watch(items, letGo)
  useEventListener('pointermove', ({ pointerId, clientY }) => {
    if (pointerId !== hand.value?.pointerId) return
    hand.value.y = clientY
    follow()
    scrolling.resume()
  })
  useEventListener(['pointerup', 'pointercancel'], ({ pointerId, type }) => {
    if (pointerId !== hand.value?.pointerId) return
    const { from, to } = drag.value!
    letGo()
    if (type === 'pointerup' && from !== to) onDrop(from, to)
  })

  return { drag, grab }
}

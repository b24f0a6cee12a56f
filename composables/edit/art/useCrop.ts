// Moves a card's `focus` by dragging the crop over its picture, or with the arrow keys.
import { useEventListener } from '@vueuse/core'
import { clamp, debounce, isEqual } from 'lodash-es'
import { computed, onBeforeUnmount, type Ref, shallowRef } from 'vue'
import { CENTRE, cropOf, type Focus, type Size } from '../../../core/edit/index.ts'
import type { FormStore } from '../form/formStore.ts'

export interface Crop {
  focus: Readonly<Ref<Focus>>
  /** The one along which the picture is longer than the card */
  axis: Readonly<Ref<0 | 1>>
  /** For an element that is the size of the picture */
  listeners: Record<string, (event: never) => void>
}

const REST_MS = 250
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -100, End: 100,
}

export function useCrop(store: FormStore, saved: () => Focus | undefined, picture: () => Size | undefined): Crop {
  const moved = shallowRef<Focus>()
  const focus = computed(() => moved.value ?? saved() ?? CENTRE)
  /** The share of the picture that the crop leaves out, across and down */
  const slack = computed((): [number, number] => {
    const size = picture() ?? { width: 1, height: 1 }
    const { width, height } = cropOf(size)
    return [1 - width / size.width, 1 - height / size.height]
  })
  const axis = computed(() => slack.value[0] >= slack.value[1] ? 0 : 1)
  let grip: { at: number, from: number } | undefined

  function moveTo(percent: number): void {
    moved.value = focus.value.with(axis.value, clamp(Math.round(percent), 0, 100)) as Focus
  }

  async function save(): Promise<void> {
    const wanted = moved.value
    if (wanted && !isEqual(wanted, saved() ?? CENTRE)) {
      store.change(['focus'], { value: wanted })
      await store.save(['focus'])
    }
    if (moved.value === wanted) moved.value = undefined
  }

  const saveSoon = debounce(() => void save(), REST_MS)
  onBeforeUnmount(saveSoon.flush)
  useEventListener('pagehide', saveSoon.flush)

  function shareAt({ clientX, clientY, currentTarget }: PointerEvent): number {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect()
    return axis.value ? (clientY - top) / height : (clientX - left) / width
  }

  const listeners = {
    pointerdown(event: PointerEvent) {
      if (event.button || !slack.value[axis.value]) return
      (event.currentTarget as Element).setPointerCapture(event.pointerId)
      grip = { at: shareAt(event), from: focus.value[axis.value] }
    },
    pointermove(event: PointerEvent) {
      if (!grip) return
      const dragged = shareAt(event) - grip.at
      moveTo(grip.from + 100 * dragged / slack.value[axis.value])
    },
    lostpointercapture() {
      grip = undefined
      void save()
    },
    keydown(event: KeyboardEvent) {
      const step = KEY_STEPS[event.key]
      if (!step) return
      event.preventDefault()
      moveTo(focus.value[axis.value] + step * (event.shiftKey ? 1 : 5))
      saveSoon()
    },
  }
  return { focus, axis, listeners }
}

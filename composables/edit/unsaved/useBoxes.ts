// Knows which unsaved work has its box on the page, and leads the way to the rest.
import { useCurrentElement, useEventListener } from '@vueuse/core'
import {
  computed, inject, type InjectionKey, onBeforeUnmount, onMounted, provide, type Ref, shallowReactive, shallowRef,
  watchPostEffect,
} from 'vue'
import type { Spot, Unsaved } from '../../../core/edit/index.ts'
import type { UnsavedStore } from './useUnsaved.ts'

interface Box {
  spot: () => Spot | undefined
  element: () => Element | null | undefined
}

export interface Boxes {
  /** Unsaved work that no box on this page shows */
  elsewhere: Readonly<Ref<Unsaved[]>>
  /** All that waits for the musician, here or elsewhere */
  waiting: Readonly<Ref<Unsaved[]>>
  /** Its box takes the focus as soon as it is there. */
  sought: Ref<Unsaved | undefined>
  shown: Set<Box>
}

const BOXES: InjectionKey<Boxes> = Symbol('boxes')

function reveal(element?: Element | null): void {
  const typedIn = element?.querySelector<HTMLElement>('textarea, input:not([type=color])')
  const control = typedIn ?? element?.querySelector('button')
  control?.focus({ preventScroll: true })
  control?.scrollIntoView({ block: 'center' })
}

export function provideBoxes({ all, at, isSending, reasonOf }: UnsavedStore): Boxes {
  const shown = shallowReactive(new Set<Box>())
  const sought = shallowRef<Unsaved>()

  function boxOf({ id }: Unsaved): Box | undefined {
    return [...shown].find((box) => {
      const spot = box.spot()
      return spot && at(spot)?.id === id
    })
  }

  watchPostEffect(() => {
    const box = sought.value && boxOf(sought.value)
    if (!box) return
    sought.value = undefined
    reveal(box.element())
  })
  // A box that comes late, as when its file is mended, must not interrupt something else.
  useEventListener(['pointerdown', 'keydown'], () => sought.value = undefined)

  const isOnItsWay = (work: Unsaved): boolean => isSending(work) && !work.refusal
  const elsewhere = computed(() => all.value.filter(work => !boxOf(work) && !isOnItsWay(work)))
  const waiting = computed(() => all.value.filter(work => elsewhere.value.includes(work) || reasonOf(work)))
  const boxes = { elsewhere, waiting, sought, shown }
  provide(BOXES, boxes)
  return boxes
}

export const useBoxes = (): Boxes => inject(BOXES)!

/** For a component that shows the unsaved work of a spot. By default, its own element is the box. */
export function useAsBox(spot: Box['spot'], element?: Box['element']): void {
  const { shown } = useBoxes()
  const own = useCurrentElement<HTMLElement>()
  const box = { spot, element: element ?? (() => own.value) }
  onMounted(() => shown.add(box))
  onBeforeUnmount(() => shown.delete(box))
}

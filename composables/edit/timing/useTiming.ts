// A card's timing while its handles are moved. It shows at once, and is saved when the hand rests.
import { useEventListener } from '@vueuse/core'
import { debounce } from 'lodash-es'
import { computed, onBeforeUnmount, type Ref, shallowRef } from 'vue'
import {
  type CardTiming, type CardView, type Handle, keysBetween, moveHandle, playedTiming, type TimedMaster,
} from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import { useEditor } from '../session/useEditor.ts'

/** A run of key presses is one save, and so one step of undo. */
const REST_MS = 200

export interface Timing {
  timing: Readonly<Ref<Required<CardTiming>>>
  /** Without `saveSoon` or `save`, it is only shown. */
  move: (handle: Handle, value: Seconds, isFree: boolean) => void
  saveSoon: () => void
  save: () => Promise<void>
  cancel: () => void
}

export function useTiming(card: () => CardView, master: Readonly<Ref<TimedMaster>>): Timing {
  const { setKeys } = useEditor()
  const moved = shallowRef<Required<CardTiming>>()
  const saved = computed(() => playedTiming(card().timing, master.value.length))
  const timing = computed(() => moved.value ?? saved.value)

  function move(handle: Handle, value: Seconds, isFree: boolean): void {
    // From the saved duration, so that one which had to be shortened comes back when there is room again.
    const from = handle === 'pickup' && timing.value.pickup !== saved.value.pickup ? saved.value : timing.value
    const next = moveHandle(from, handle, value, master.value, isFree)
    const runsToEnd = handle === 'pickup' && card().timing.duration === undefined
    moved.value = runsToEnd ? playedTiming({ pickup: next.pickup }, master.value.length) : next
  }

  async function save(): Promise<void> {
    const wanted = moved.value
    if (!wanted) return
    await setKeys(card().file, () => {
      const { timingBlockedBy } = card()
      if (timingBlockedBy) throw new Error(timingBlockedBy)
      const { pickup, duration = master.value.length - wanted.pickup } = card().timing
      return keysBetween({ pickup, duration }, wanted, master.value.tempo)
    })
    if (moved.value === wanted) moved.value = undefined
  }

  const saveSoon = debounce(() => void save(), REST_MS)
  onBeforeUnmount(saveSoon.flush)
  useEventListener('pagehide', saveSoon.flush)
  return { timing, move, saveSoon, save, cancel: () => moved.value = undefined }
}

// One handle of the waveform, under the pointer and the keys.
import { useRafFn } from '@vueuse/core'
import { clamp } from 'lodash-es'
import { computed, ref, type Ref } from 'vue'
import {
  FINE_STEP, type Handle, nextLine, rangeOf, spanOf, stepOf, type TimedMaster,
} from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import type { Timing } from './useTiming.ts'
import type { Zoom } from './useZoom.ts'

export interface HandleProps {
  handle: Handle
  master: TimedMaster
  timing: Timing
  zoom: Zoom
}

export interface HandleControl {
  value: Readonly<Ref<Seconds>>
  range: Readonly<Ref<[Seconds, Seconds]>>
  /** From the master's start */
  time: Readonly<Ref<Seconds>>
  isHeld: Readonly<Ref<boolean>>
  listeners: Record<string, (event: never) => void>
}

const ARROWS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }
const PAGES: Record<string, 1 | -1> = { PageUp: 1, PageDown: -1 }
/** A press that moves less is a click, and must not snap a handle that was placed freely. */
const DRAG_PIXELS = 3
/** A handle that is held past an edge scrolls the view by its overshoot in this time. */
const SCROLL_MS = 150

const isFree = (event: KeyboardEvent | PointerEvent): boolean =>
  event.altKey || event.shiftKey || event.ctrlKey || event.metaKey

export function useHandle(props: HandleProps): HandleControl {
  const { handle, zoom, timing: { timing, move, save, saveSoon, cancel } } = props
  const value = computed(() => timing.value[handle])
  const range = computed(() => rangeOf(handle, timing.value.pickup, props.master.length))
  const origin = computed(() => handle === 'duration' ? timing.value.pickup : 0)
  const time = computed(() => origin.value + value.value)
  const grip = ref<{ x: number, offset: Seconds, lastMove?: PointerEvent }>()

  function follow(event: PointerEvent): void {
    const { from, until } = zoom.view.value
    const wanted = zoom.timeAt(event.clientX) + grip.value!.offset
    move(handle, clamp(wanted, from, until) - origin.value, isFree(event))
  }

  const scrolling = useRafFn(({ delta }) => {
    const event = grip.value!.lastMove!
    const share = zoom.shareOf(zoom.timeAt(event.clientX))
    const overshoot = (share - clamp(share, 0, 1)) * spanOf(zoom.view.value)
    if (!overshoot) return
    zoom.scrollTo(zoom.view.value.from + overshoot * Math.min(1, delta / SCROLL_MS))
    follow(event)
  }, { immediate: false })

  function targetOf(event: KeyboardEvent): Seconds | undefined {
    const { key } = event
    const step = isFree(event) ? FINE_STEP : stepOf(handle, props.master.tempo)
    if (ARROWS[key]) return nextLine(value.value, step, ARROWS[key])
    if (PAGES[key]) return nextLine(value.value, stepOf(handle, props.master.tempo, true), PAGES[key])
    return { Home: range.value[0], End: range.value[1] }[key]
  }

  function letGo(keeps: boolean): void {
    if (!grip.value) return
    grip.value = undefined
    scrolling.pause()
    if (keeps) void save()
    else cancel()
    zoom.reveal(time.value)
  }

  const listeners = {
    keydown(event: KeyboardEvent) {
      if (event.key === 'Escape') letGo(false)
      const target = targetOf(event)
      if (target === undefined) return
      event.preventDefault()
      move(handle, target, isFree(event))
      zoom.reveal(time.value)
      saveSoon()
    },
    pointerdown({ button, clientX, pointerId, currentTarget }: PointerEvent) {
      if (button) return
      (currentTarget as Element).setPointerCapture(pointerId)
      grip.value = { x: clientX, offset: time.value - zoom.timeAt(clientX) }
    },
    pointermove(event: PointerEvent) {
      if (!grip.value) return
      if (!grip.value.lastMove && Math.abs(event.clientX - grip.value.x) < DRAG_PIXELS) return
      grip.value.lastMove = event
      follow(event)
      scrolling.resume()
    },
    pointerup: () => letGo(true),
    pointercancel: () => letGo(false),
    focus: () => zoom.reveal(time.value),
  }
  return { value, range, time, isHeld: computed(() => !!grip.value), listeners }
}

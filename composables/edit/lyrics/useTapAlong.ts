// Times a card's lyrics by a tap on each line. They are saved, as an LRC file, when the music stops.
import { useIntervalFn } from '@vueuse/core'
import { computed, ref, type Ref, watch } from 'vue'
import { type CardView, isHeading, reworded, withLineAt } from '../../../core/edit/index.ts'
import type { Seconds } from '../../../core/index.ts'
import { useEditor } from '../session/useEditor.ts'
import { useMasterPlayer } from './useMasterPlayer.ts'
import type { TimedLyrics } from './useTimedLyrics.ts'

/** Of music before a line that is to be timed again */
const RUN_UP: Seconds = 3
const LOOK_MS = 50

export interface TapAlong {
  /** The line that the next tap times. Past the last, there is none. */
  next: Readonly<Ref<number>>
  sung: Readonly<Ref<number>>
  isPlaying: Readonly<Ref<boolean>>
  playFrom: (index: number) => void
  stop: () => void
  tap: () => void
  takeBack: () => void
  nudge: (index: number, by: Seconds) => void
  takeNotes: () => void
}

export function useTapAlong(card: () => CardView, { lines, notes, change, save }: TimedLyrics): TapAlong {
  const { pressedCard } = useEditor()
  const master = useMasterPlayer()
  const pressed = computed(() => pressedCard(card().slug))
  const next = ref(0)
  const sung = ref(-1)

  function firstSungFrom(start: number): number {
    const index = lines.value.findIndex((line, index) => index >= start && !isHeading(line))
    return index < 0 ? lines.value.length : index
  }

  watch(lines, () => next.value = firstSungFrom(next.value))
  useIntervalFn(() => {
    const time = master.position() ?? -1
    sung.value = lines.value.findLastIndex(({ at = Infinity }) => at <= time + 0.01)
  }, LOOK_MS)
  watch(master.isPlaying, isPlaying => isPlaying || void save())

  return {
    next, sung,
    isPlaying: master.isPlaying,
    stop: master.stop,
    playFrom(index) {
      next.value = firstSungFrom(index)
      const known = index ? lines.value.slice(0, next.value + 1).findLast(({ at }) => at !== undefined)?.at : 0
      if (pressed.value) master.play(pressed.value, (known ?? 0) - RUN_UP)
    },
    tap() {
      const time = master.position()
      if (time === undefined || next.value >= lines.value.length) return
      change(withLineAt(lines.value, next.value, time))
      next.value = firstSungFrom(next.value + 1)
    },
    takeBack() {
      const index = lines.value.findLastIndex((line, index) => index < next.value && !isHeading(line))
      if (index < 0) return
      const { at = RUN_UP } = lines.value[index]!
      change(withLineAt(lines.value, index))
      next.value = index
      if (pressed.value) master.play(pressed.value, at - RUN_UP)
    },
    nudge(index, by) {
      const later = lines.value.slice(index + 1).find(({ at }) => at !== undefined)?.at ?? Infinity
      const at = lines.value[index]!.at! + by
      if (at < later - 0.01) change(withLineAt(lines.value, index, at))
      if (!master.isPlaying.value) void save()
    },
    takeNotes() {
      change(reworded(lines.value, notes.value))
      next.value = firstSungFrom(0)
      void save()
    },
  }
}

// Times a card's lyrics by a tap on each line. They are saved, as an LRC file, when the music stops.
import { useEventListener, useIntervalFn } from '@vueuse/core'
import { computed, onBeforeUnmount, ref, type Ref, shallowRef, watch } from 'vue'
import { type CardView, formatLrc, isHeading, withLineAt } from '../../core/edit/index.ts'
import type { Seconds } from '../../core/index.ts'
import { fetchLyrics, linesOfNotes, type LyricLine } from '../../core/lyrics/index.ts'
import type { FormStore } from './formStore.ts'
import { BASE_URL } from './server.ts'
import { useEditor } from './useEditor.ts'
import { useMasterPlayer } from './useMasterPlayer.ts'

/** Of music before a line that is to be timed again */
const RUN_UP: Seconds = 3
const LOOK_MS = 50

export interface TapAlong {
  lines: Readonly<Ref<readonly LyricLine[]>>
  /** The line that the next tap times. Past the last, there is none. */
  next: Readonly<Ref<number>>
  sung: Readonly<Ref<number>>
  isPlaying: Readonly<Ref<boolean>>
  /** The notes have other words than the timed lyrics. */
  differsFromNotes: Readonly<Ref<boolean>>
  error: Readonly<Ref<string | undefined>>
  playFrom: (index: number) => void
  stop: () => void
  tap: () => void
  takeBack: () => void
  nudge: (index: number, by: Seconds) => void
  takeNotes: () => void
}

const wordsOf = (lines: readonly LyricLine[]): string => lines.map(({ text }) => text).join('\n')

export function useTapAlong(card: () => CardView, store: FormStore): TapAlong {
  const { pressedCard } = useEditor()
  const master = useMasterPlayer()
  const pressed = computed(() => pressedCard(card().slug))
  const notes = computed(() => linesOfNotes(pressed.value?.notes))
  const lines = shallowRef<readonly LyricLine[]>([])
  const next = ref(0)
  const sung = ref(-1)
  const error = ref<string>()
  let isChanged = false
  let savesUnderWay = 0

  function firstSungFrom(start: number): number {
    const index = lines.value.findIndex((line, index) => index >= start && !isHeading(line))
    return index < 0 ? lines.value.length : index
  }

  function change(changed: LyricLine[]): void {
    lines.value = changed
    isChanged = true
  }

  async function save(): Promise<void> {
    if (!isChanged || lines.value.every(({ at }) => at === undefined)) return
    const saved = lines.value
    const name = 'lyrics.lrc'
    isChanged = false
    savesUnderWay++
    error.value = (await store.place!(['lyrics'], [{ file: new File([formatLrc(saved)], name), name }]))?.message
    savesUnderWay--
    // The taps are kept, and the next stop tries again.
    if (error.value) isChanged = true
  }

  // Taps that have not been saved are never replaced.
  watch([() => pressed.value?.lyrics, () => pressed.value?.notes], async ([file], _, onCleanup) => {
    let isOutdated = false
    onCleanup(() => isOutdated = true)
    const stored = file ? await fetchLyrics(BASE_URL + file).catch(() => undefined) : { lines: notes.value }
    if (!stored || isOutdated || isChanged || savesUnderWay) return
    lines.value = stored.lines
    next.value = firstSungFrom(Math.min(next.value, lines.value.length))
  }, { immediate: true })

  useIntervalFn(() => {
    const time = master.position() ?? -1
    sung.value = lines.value.findLastIndex(({ at = Infinity }) => at <= time + 0.01)
  }, LOOK_MS)
  watch(master.isPlaying, isPlaying => isPlaying || void save())
  onBeforeUnmount(save)
  useEventListener('beforeunload', event => isChanged && event.preventDefault())

  return {
    lines, next, sung, error,
    isPlaying: master.isPlaying,
    differsFromNotes: computed(() => !!notes.value.length && wordsOf(notes.value) !== wordsOf(lines.value)),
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
      // A corrected word should not cost its line the time.
      const old = lines.value
      const timeOf = (line: LyricLine, index: number): LyricLine => ({ ...line, at: old[index]!.at })
      change(notes.value.length === old.length ? notes.value.map(timeOf) : notes.value)
      next.value = firstSungFrom(0)
      void save()
    },
  }
}

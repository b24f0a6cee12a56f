// A card's lines and their times: those that are unsaved, or else those of its file, or else its notes.
import { useEventListener } from '@vueuse/core'
import { computed, onBeforeUnmount, ref, type Ref, shallowRef, watch } from 'vue'
import { type CardView, formatLrc, type Spot, type Unsaved } from '../../../core/edit/index.ts'
import { linesOfNotes, type LyricLine } from '../../../core/lyrics/index.ts'
import { textOf } from '../form/fieldText.ts'
import { askJson, pathOfCard } from '../session/requests.ts'
import { useAsBox } from '../unsaved/useBoxes.ts'
import { useUnsaved } from '../unsaved/useUnsaved.ts'
import { useEditor } from '../session/useEditor.ts'

interface Loaded {
  lines: readonly LyricLine[]
  version?: string
}

export interface TimedLyrics {
  lines: Readonly<Ref<readonly LyricLine[]>>
  notes: Readonly<Ref<LyricLine[]>>
  /** The notes have other words than the timed lyrics. */
  differsFromNotes: Readonly<Ref<boolean>>
  work: Readonly<Ref<Unsaved | undefined>>
  /** Why the lines are not saved, or could not be read */
  error: Readonly<Ref<string | undefined>>
  change: (lines: LyricLine[]) => void
  /** Only what was changed on this page */
  save: () => Promise<void>
}

/** A file's reader closes up spaces. */
const wordsOf = (lines: readonly LyricLine[]): string =>
  lines.map(({ text }) => text.normalize('NFC').replace(/[ \t]+/g, ' ')).join('\n')

export function useTimedLyrics(card: () => CardView): TimedLyrics {
  const { isStopped } = useEditor()
  const unsaved = useUnsaved()
  const spot = (): Spot => ({ kind: 'lyrics', file: card().file, path: ['lyrics'] })
  const work = computed(() => unsaved.at(spot()))
  const notes = computed(() => linesOfNotes(textOf('prose', card().values?.notes).normalize('NFC')))
  const loaded = shallowRef<Loaded>()
  const loadError = ref<string>()
  const saved = computed((): Loaded => card().lyrics ? loaded.value ?? { lines: [] } : { lines: notes.value })
  const lines = computed(() => work.value?.value as LyricLine[] | undefined ?? saved.value.lines)
  /** The last change that was made on this page */
  let latest: LyricLine[] | undefined
  useAsBox(spot)

  watch([() => card().lyrics?.version, isStopped], async (_now, _before, onCleanup) => {
    const { file, lyrics } = card()
    if (isStopped.value) return
    let isOutdated = false
    onCleanup(() => isOutdated = true)
    const answer = lyrics && await askJson<Loaded>(pathOfCard('lyrics', file, lyrics)).catch((error: Error) => error)
    if (isOutdated) return
    loadError.value = answer instanceof Error ? answer.message : undefined
    loaded.value = answer instanceof Error ? undefined : answer
    // They were saved, but a reload cut off the answer.
    const isSaved = work.value?.isDue && loaded.value && formatLrc(loaded.value.lines) === formatLrc(lines.value)
    if (isSaved && unsaved.isStale(work.value!)) unsaved.discard(work.value!)
  }, { immediate: true })

  function change(changed: LyricLine[]): void {
    const isJustNotes = !card().lyrics && changed.every(({ at }) => at === undefined)
    if (!isJustNotes) unsaved.change(spot(), { value: changed, was: saved.value.version })
    else if (work.value) unsaved.discard(work.value)
    latest = changed
  }

  async function save(): Promise<void> {
    const sent = latest
    if (!work.value || !sent) return
    const isSaved = await unsaved.save(work.value)
    // The next nudge may come before the file has been read back.
    if (isSaved && sent === latest) loaded.value = { lines: sent, version: card().lyrics?.version }
  }

  useEventListener('pagehide', () => work.value && latest && unsaved.finish(work.value))
  onBeforeUnmount(save)

  return {
    lines, notes, work, change, save,
    differsFromNotes: computed(() =>
      !!notes.value.length && !!lines.value.length && wordsOf(notes.value) !== wordsOf(lines.value)),
    error: computed(() => work.value ? unsaved.reasonOf(work.value) : loadError.value),
  }
}

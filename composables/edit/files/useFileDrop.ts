import { useEventListener } from '@vueuse/core'
import { debounce } from 'lodash-es'
import { type MaybeRefOrGetter, ref, type Ref } from 'vue'
import { droppedFiles, holdsFiles } from './chosenFiles.ts'
import type { ChosenFile } from '../session/requests.ts'

/** A browser tells of a drag several times a second, and does not always say when it has left. */
const GONE_AFTER_MS = 400

/** Tells whether files are held over a target. One that lies inside another takes its own drops. */
export function useFileDrop(
  target: MaybeRefOrGetter<EventTarget | null>, onDrop: (files: ChosenFile[]) => unknown,
): Readonly<Ref<boolean>> {
  const isOver = ref(false)
  const leaveSoon = debounce(() => isOver.value = false, GONE_AFTER_MS)

  useEventListener<DragEvent>(target, 'dragover', (event) => {
    if (!holdsFiles(event)) return
    isOver.value = !event.defaultPrevented
    event.preventDefault()
    leaveSoon()
  })
  useEventListener<DragEvent>(target, 'drop', (event) => {
    isOver.value = false
    if (!holdsFiles(event) || event.defaultPrevented) return
    event.preventDefault()
    void droppedFiles(event).then(onDrop)
  })
  return isOver
}

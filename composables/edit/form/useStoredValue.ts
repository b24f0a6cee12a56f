import { computed, type Ref } from 'vue'
import type { KeyPath, Unsaved } from '../../../core/edit/index.ts'
import type { FormStore } from './formStore.ts'
import { useAsBox } from '../unsaved/useBoxes.ts'
import { useUnsaved } from '../unsaved/useUnsaved.ts'

export interface StoredValue<T> {
  /** A new value shows at once, and stays until it is saved or discarded. */
  value: Readonly<Ref<T | undefined>>
  /** For the control's frame: what is wrong, and the unsaved work that it is about */
  trouble: Readonly<Ref<{ error?: string, work?: Unsaved }>>
  /** For a control whose every change is a save */
  save: (value?: T) => void
}

/** The value of one control of a form */
export function useStoredValue<T>(props: { store: FormStore, path: KeyPath }): StoredValue<T> {
  const unsaved = useUnsaved()
  const spot = computed(() => props.store.spotOf?.(props.path))
  useAsBox(() => spot.value)

  const value = computed(() => {
    const changed = props.store.changedAt(props.path)
    return (changed ? changed.value : props.store.valueAt(props.path)) as T | undefined
  })
  const trouble = computed(() => {
    const work = spot.value && unsaved.at(spot.value)
    if (!work) return { error: props.store.errorAt?.(props.path) }
    const error = unsaved.reasonOf(work)
    return error ? { error, work } : {}
  })

  function save(value?: T): void {
    props.store.change(props.path, { value })
    void props.store.save(props.path)
  }
  return { value, trouble, save }
}

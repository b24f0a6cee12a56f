// Where a form's values are kept: in a file of the album, or in a draft that is saved as a whole.
import { cloneDeep, get, isEqual, set, unset } from 'lodash-es'
import { computed, type Ref, shallowRef } from 'vue'
import type { FileView, KeyPath, Refusal } from '../../core/edit/index.ts'
import type { ChosenFile } from './server.ts'
import type { Editor } from './useEditor.ts'

export interface FormStore {
  valueAt: (path: KeyPath) => unknown
  /** @param was The value that the form showed. */
  save: (path: KeyPath, value: unknown, was: unknown) => Promise<Refusal | undefined>
  /** What is wrong with the value that is there */
  errorAt?: (path: KeyPath) => string | undefined
  /** What holds where no value is given, if the schema alone does not tell */
  fallbackAt?: (path: KeyPath) => unknown
  /** Shows a value that is still being chosen. */
  preview?: (path: KeyPath, value: string) => void
  place?: (path: KeyPath, files: ChosenFile[]) => Promise<Refusal | undefined>
}

/** Such as `links[0].url` */
const nameOf = (path: KeyPath): string =>
  path.map(part => typeof part === 'number' ? `[${part}]` : `.${part}`).join('').slice(1)

export function fileStore({ view, attempt, send }: Editor, source: () => FileView): FormStore {
  const problems = computed(() => view.value.problems.filter(({ file }) => file === source().file))
  const errors = computed(() => problems.value.filter(({ level }) => level === 'error'))
  return {
    valueAt: path => get(source().values, path),
    // The file is named only when the save's turn has come, since a rename may be ahead of it.
    save: (path, value, was) => attempt(() => ({ name: 'set', edits: [{ file: source().file, path, value, was }] })),
    errorAt: path => errors.value.find(({ key }) => key === nameOf(path))?.message,
    place(path, files) {
      const { file } = source()
      return send(files, upload => ({ name: 'place', file, path, upload }))
    },
  }
}

export function draftStore(draft: Ref<Record<string, unknown>>): FormStore {
  return {
    valueAt: path => get(draft.value, path),
    save(path, value) {
      const next = cloneDeep(draft.value)
      if (value === undefined) unset(next, path)
      else set(next, path, value)
      draft.value = next
      return Promise.resolve(undefined)
    },
  }
}

export interface StoredValue<T> {
  /** A new value shows at once, and goes again if it is refused. */
  value: Readonly<Ref<T | undefined>>
  error: Readonly<Ref<string | undefined>>
  save: (value?: T) => Promise<boolean>
}

/** For a control whose every change is a save */
export function useStoredValue<T>(place: { store: FormStore, path: KeyPath }): StoredValue<T> {
  const pending = shallowRef<{ value?: T }>()
  const refused = shallowRef<{ message: string, stored: unknown }>()
  const stored = computed(() => place.store.valueAt(place.path) as T | undefined)
  const value = computed(() => pending.value ? pending.value.value : stored.value)

  async function save(next?: T): Promise<boolean> {
    const was = value.value
    const own = pending.value = { value: next }
    const refusal = await place.store.save(place.path, next, was)
    refused.value = refusal && { message: refusal.message, stored: stored.value }
    if (pending.value === own) pending.value = undefined
    return !refusal
  }

  const error = computed(() => {
    if (refused.value && isEqual(refused.value.stored, stored.value)) return refused.value.message
    return place.store.errorAt?.(place.path)
  })
  return { value, error, save }
}

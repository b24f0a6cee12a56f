// What a form's controls read and write: a file of the album, or a draft that is sent as a whole.
import { cloneDeep, get, isEmpty, set, unset } from 'lodash-es'
import { computed, shallowRef } from 'vue'
import {
  type FileView, type KeyPath, NEW_ITEM, type Refusal, type Spot, type Unsaved,
} from '../../../core/edit/index.ts'
import type { ChosenFile } from '../session/requests.ts'
import { type UnsavedStore, useUnsaved } from '../unsaved/useUnsaved.ts'
import { useEditor } from '../session/useEditor.ts'

type Content = Pick<Unsaved, 'value' | 'text'>

interface Typing extends Content {
  /** Of its path */
  name: string
  before: unknown
}

export interface FormStore {
  valueAt: (path: KeyPath) => unknown
  /** What a control holds in place of that value */
  changedAt: (path: KeyPath) => Content | undefined
  change: (path: KeyPath, content: Content) => void
  save: (path: KeyPath) => Promise<unknown>
  revert: (path: KeyPath) => void
  /** @param edit It is called when the save's turn has come, and so sees what earlier ones did. */
  editList: (path: KeyPath, edit: (items: unknown[]) => unknown[]) => Promise<Refusal | undefined>
  /** Of the item that is to be added to a list */
  newItemAt: (path: KeyPath) => DraftStore
  /** Where a control's own unsaved work is kept. The controls of a draft have none. */
  spotOf?: (path: KeyPath) => Spot
  /** What is wrong with the value that is there */
  errorAt?: (path: KeyPath) => string | undefined
  /** What holds where no value is given, if the schema alone does not tell */
  fallbackAt?: (path: KeyPath) => unknown
  /** Shows a value that is still being chosen. */
  preview?: (path: KeyPath, value: string) => void
  place?: (path: KeyPath, files: ChosenFile[]) => Promise<Refusal | undefined>
}

export interface DraftStore extends FormStore {
  spot: () => Spot
  /** There are none while it is empty. */
  values: () => Record<string, unknown> | undefined
  discard: () => void
}

/** Such as `links[0].url` */
const nameOf = (path: KeyPath): string =>
  path.map(part => typeof part === 'number' ? `[${part}]` : `.${part}`).join('').slice(1)

export const itemsOf = (value: unknown): unknown[] => Array.isArray(value) ? value : []

function discardAt(unsaved: UnsavedStore, spot: Spot): void {
  const work = unsaved.at(spot)
  if (work) unsaved.discard(work)
}

/** @param cards The files of the cards that it is for. */
export function draftStore(unsaved: UnsavedStore, place: () => Omit<Spot, 'kind'>, cards?: () => string[]): DraftStore {
  const spot = (): Spot => ({ kind: 'draft', ...place() })
  const values = (): Record<string, unknown> | undefined => unsaved.at(spot())?.value as Record<string, unknown>
  const valueAt = (path: KeyPath): unknown => get(values(), path)
  /** The draft has each letter at once. This is for the box, which shows it untrimmed and can take it back. */
  const typing = shallowRef<Typing>()
  const typingAt = (path: KeyPath): Typing | undefined =>
    typing.value?.name === nameOf(path) ? typing.value : undefined

  function write(path: KeyPath, value: unknown): void {
    const next = cloneDeep(values() ?? {})
    const isNothing = value === undefined || (Array.isArray(value) && !value.length)
    if (isNothing) unset(next, path)
    else set(next, path, value)
    if (isEmpty(next)) discardAt(unsaved, spot())
    else unsaved.change(spot(), { value: next, cards: cards?.() })
  }

  return {
    spot, values, valueAt,
    changedAt: typingAt,
    change(path, content) {
      const { before } = typingAt(path) ?? { before: valueAt(path) }
      typing.value = { ...content, name: nameOf(path), before }
      write(path, content.value)
    },
    save(path) {
      if (typingAt(path)) typing.value = undefined
      return Promise.resolve()
    },
    revert(path) {
      if (typingAt(path)) write(path, typing.value!.before)
      typing.value = undefined
    },
    editList(path, edit) {
      write(path, edit(itemsOf(valueAt(path))))
      return Promise.resolve(undefined)
    },
    newItemAt: path => draftStore(unsaved, () => ({ file: place().file, path: [...path, NEW_ITEM] }), cards),
    discard() {
      typing.value = undefined
      discardAt(unsaved, spot())
    },
  }
}

export function useFileStore(source: () => FileView): FormStore {
  const { view, attempt, send } = useEditor()
  const unsaved = useUnsaved()
  const problems = computed(() => view.value.problems.filter(({ file }) => file === source().file))
  // A wrong value that the build passes over is only a warning, and is still shown at its box.
  const errors = computed(() => problems.value.filter(({ level, code }) => level === 'error' || code === 'wrong-value'))
  const spotOf = (path: KeyPath): Spot => ({ kind: 'value', file: source().file, path })
  const valueAt = (path: KeyPath): unknown => get(source().values, path)
  return {
    valueAt, spotOf,
    changedAt: path => unsaved.at(spotOf(path)),
    change: (path, content) => unsaved.change(spotOf(path), content),
    async save(path) {
      const work = unsaved.at(spotOf(path))
      if (work) await unsaved.save(work)
    },
    revert: path => discardAt(unsaved, spotOf(path)),
    // The file is named only when the save's turn has come, since a rename may be ahead of it.
    editList: (path, edit) => attempt(() => {
      const was = valueAt(path)
      return { name: 'set', edits: [{ file: source().file, path, value: edit(itemsOf(was)), was }] }
    }),
    newItemAt: path => draftStore(unsaved, () => ({ file: source().file, path: [...path, NEW_ITEM] })),
    errorAt: path => errors.value.find(({ key }) => key === nameOf(path))?.message,
    place(path, files) {
      const { file } = source()
      return send(files, upload => ({ name: 'place', file, path, upload }))
    },
  }
}

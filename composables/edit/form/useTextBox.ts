// A box that saves when it is left. An edit from outside shows at once, and typing never overwrites one unasked.
import { useEventListener } from '@vueuse/core'
import { computed, onBeforeUnmount, type Ref, watch } from 'vue'
import type { Field, KeyPath } from '../../../core/edit/index.ts'
import { textOf, valueOf } from './fieldText.ts'
import type { FormStore } from './formStore.ts'
import { useEditor } from '../session/useEditor.ts'
import { type StoredValue, useStoredValue } from './useStoredValue.ts'

export interface TextBox extends Pick<StoredValue<unknown>, 'trouble'> {
  text: Ref<string>
  isUnsaved: Readonly<Ref<boolean>>
  save: () => Promise<unknown>
  revert: () => void
}

export function useTextBox(props: { store: FormStore, path: KeyPath, field: Pick<Field, 'control'> }): TextBox {
  const { isSaving } = useEditor()
  const { value, trouble } = useStoredValue(props)
  const changed = computed(() => props.store.changedAt(props.path))
  const storedText = computed(() => textOf(props.field.control, props.store.valueAt(props.path)))
  const save = (): Promise<unknown> => props.store.save(props.path)
  const revert = (): void => props.store.revert(props.path)
  /** Text that another tab, or an earlier visit, has left unfinished is saved only when its box is left. */
  let isTypedIn = false

  function type(text: string): void {
    // The file keeps its own spelling of a value that is typed again.
    const value = text === storedText.value ? props.store.valueAt(props.path) : valueOf(props.field.control, text)
    props.store.change(props.path, { value, text })
    isTypedIn = true
  }

  function saveOwn(): void {
    if (isTypedIn && !trouble.value.work?.refusal) void save()
  }

  const text = computed({ get: () => changed.value?.text ?? textOf(props.field.control, value.value), set: type })

  // A length that was refused gives way to a good one that this page saves, as by a handle.
  watch(storedText, () => {
    if (props.field.control === 'length' && isSaving.value && trouble.value.work?.refusal) revert()
  })
  useEventListener('pagehide', saveOwn)
  onBeforeUnmount(saveOwn)
  return { text, isUnsaved: computed(() => !!changed.value), trouble, save, revert }
}

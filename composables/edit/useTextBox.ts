// A box that saves when it is left. An edit from outside shows at once, and typing never overwrites one unasked.
import { useEventListener } from '@vueuse/core'
import { isEqual } from 'lodash-es'
import { computed, onBeforeUnmount, type Ref, shallowRef, watch } from 'vue'
import type { Field, KeyPath, Refusal } from '../../core/edit/index.ts'
import { textOf, valueOf } from './fieldText.ts'
import type { FormStore } from './formStore.ts'
import { useEditor } from './useEditor.ts'

/** What has been typed and not saved */
interface Typing {
  text: string
  /** The value that the box showed before */
  was: unknown
  refusal?: Refusal
}

export interface TextBox {
  text: Ref<string>
  isUnsaved: Readonly<Ref<boolean>>
  /** The file has another value than the one that was typed over. */
  isStale: Readonly<Ref<boolean>>
  error: Readonly<Ref<string | undefined>>
  save: () => Promise<void>
  overwrite: () => Promise<void>
  revert: () => void
}

export function useTextBox(props: { store: FormStore, path: KeyPath, field: Pick<Field, 'control'> }): TextBox {
  const typing = shallowRef<Typing>()
  const stored = computed(() => props.store.valueAt(props.path))
  const storedText = computed(() => textOf(props.field.control, stored.value))
  const sending = shallowRef<Promise<void>>()
  const isStale = computed(() => !!typing.value && !sending.value && !isEqual(typing.value.was, stored.value))
  const revert = (): void => typing.value = undefined
  const text = computed({
    get: () => typing.value?.text ?? storedText.value,
    set: text => typing.value = { text, was: typing.value ? typing.value.was : stored.value },
  })

  async function send(typed: Typing): Promise<void> {
    const refusal = await props.store.save(props.path, valueOf(props.field.control, typed.text, typed.was), typed.was)
    if (typing.value === typed) typing.value = refusal && { ...typed, refusal }
    // More has been typed meanwhile, over the value that is now saved.
    else if (typing.value && !refusal) typing.value = { ...typing.value, was: stored.value }
    sending.value = undefined
  }

  async function save(): Promise<void> {
    // One at a time, since each says which value it replaces.
    while (sending.value) await sending.value
    const typed = typing.value
    if (!typed) return
    if (typed.text === storedText.value) return revert()
    if (isStale.value) return
    sending.value = send(typed)
    await sending.value
  }

  function overwrite(): Promise<void> {
    typing.value = { text: text.value, was: stored.value }
    return save()
  }

  const error = computed(() => {
    if (!isStale.value) return typing.value ? typing.value.refusal?.message : props.store.errorAt?.(props.path)
    return `Meanwhile the file was changed${storedText.value ? ` to “${storedText.value}”` : ', and has none'}.`
  })

  // Text that was refused gives way to a good value from elsewhere, such as a handle or an undo.
  watch(storedText, () => typing.value?.refusal && !typing.value.refusal.isStale && revert())
  // What could not be sent while the server was gone is saved when it is back.
  watch(useEditor().isStopped, isStopped => !isStopped && typing.value?.refusal && save())
  useEventListener('pagehide', () => void save())
  onBeforeUnmount(() => void save())
  return { text, isUnsaved: computed(() => !!typing.value), isStale, error, save, overwrite, revert }
}

import { onScopeDispose, ref, type Ref } from 'vue'
import type { Refusal } from '../../../core/edit/index.ts'
import { useEditor } from './useEditor.ts'

export interface OwnRefusal {
  error: Ref<string | undefined>
  /** Tells whether the command was carried out. */
  explain: (answer: Promise<Refusal | undefined>) => Promise<boolean>
}

/** For a control that shows its own refusal. If it has gone when the answer comes, a notice does. */
export function useRefusal(): OwnRefusal {
  const { notice } = useEditor()
  const error = ref<string>()
  let hasGone = false
  onScopeDispose(() => hasGone = true)

  async function explain(answer: Promise<Refusal | undefined>): Promise<boolean> {
    error.value = undefined
    const refusal = await answer
    error.value = refusal?.message
    if (refusal && hasGone) notice.value = { text: refusal.message, isError: true }
    return !refusal
  }
  return { error, explain }
}

import type { Unsaved } from '../../../core/edit/index.ts'
import { useEditor } from '../session/useEditor.ts'
import { useUnsaved } from './useUnsaved.ts'
import { nameOf } from './wording.ts'

/** For a button. A slip of the hand can be taken back. */
export function useDiscard(): (work: Unsaved) => void {
  const { forms, notice } = useEditor()
  const { discard, keep } = useUnsaved()
  return (work) => {
    function putBack(): void {
      keep(work)
      notice.value = undefined
    }
    discard(work)
    notice.value = { text: `Discarded: ${nameOf(work, forms.value)}`, putBack }
  }
}

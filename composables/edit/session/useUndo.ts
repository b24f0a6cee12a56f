import { useEventListener } from '@vueuse/core'
import { keyOf } from '../../player/useKeys.ts'
import type { Editor } from './useEditor.ts'

export type Direction = 'undo' | 'redo'

export async function takeBack({ view, run, notice }: Editor, name: Direction): Promise<void> {
  let label: string | undefined
  const isDone = await run(() => {
    label = view.value.history[name]
    return label ? { name } : undefined
  })
  if (isDone && label) notice.value = { text: `${name === 'undo' ? 'Undone' : 'Done again'}: ${label}` }
}

/** A box with unsaved text keeps the keys for its own undo. */
export function useUndoKeys(editor: Editor): void {
  useEventListener('keydown', (event) => {
    const key = keyOf(event)
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y')
    if (!isShortcut || (event.target as Element).closest('[data-unsaved]')) return
    event.preventDefault()
    void takeBack(editor, key === 'y' || event.shiftKey ? 'redo' : 'undo')
  })
}

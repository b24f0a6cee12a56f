import { nextTick, onBeforeUnmount, onBeforeUpdate, type Ref } from 'vue'
import { COMMAND } from '../../startup/handover.ts'

/** The first of these that takes the focus gets it. Behind a dialog nothing does. */
const HEIRS = [`[${COMMAND}=toggle]`, 'h1', 'dialog[open] button']

/** When the button that has the focus goes from this box, or the box goes, Play or Pause takes it. */
export function useFocusKept(box: Readonly<Ref<HTMLElement | null>>): void {
  async function keepFocus(): Promise<void> {
    if (!box.value?.contains(document.activeElement)) return
    await nextTick()
    for (const heir of HEIRS) {
      if (document.activeElement !== document.body) return
      document.querySelector<HTMLElement>(heir)?.focus({ preventScroll: true })
    }
  }

  onBeforeUpdate(keepFocus)
  onBeforeUnmount(keepFocus)
}

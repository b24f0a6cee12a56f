import { onBeforeUnmount, type Ref } from 'vue'

/** Gives the focus back to whatever opened a panel, when the panel closes with the focus in it. */
export function useFocusReturn(panel: Readonly<Ref<HTMLElement | null>>): void {
  const opener = document.activeElement as HTMLElement | null
  onBeforeUnmount(() => {
    if (!panel.value?.contains(document.activeElement)) return
    // A frame later, since the opener may be hidden until the panel is gone. It may also have gone for good.
    requestAnimationFrame(() => (opener?.isConnected ? opener : document.querySelector('h1'))?.focus())
  })
}

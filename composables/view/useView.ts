import { useFullscreen, useMounted, useToggle } from '@vueuse/core'
import { computed, inject, type InjectionKey, provide, readonly, ref, type Ref } from 'vue'

export type DialogName = 'keys' | 'share' | 'deal' | 'sleep' | 'download' | 'offline'

/** What is open around the table. Buttons and keys share it. */
export interface View {
  isQueueOpen: Readonly<Ref<boolean>>
  dialog: Readonly<Ref<DialogName | undefined>>
  isFullscreen: Readonly<Ref<boolean>>
  canFullscreen: Readonly<Ref<boolean>>
  showQueue: (isOpen: boolean) => void
  /** With no name, closes the one that is open. */
  showDialog: (name?: DialogName) => void
  toggleFullscreen: () => void
}

export const VIEW: InjectionKey<View> = Symbol('view')

export function provideView(): View {
  const [isQueueOpen, showQueue] = useToggle()
  const dialog = ref<DialogName>()
  const fullscreen = useFullscreen()
  const isMounted = useMounted()
  const view: View = {
    isQueueOpen: readonly(isQueueOpen),
    dialog: readonly(dialog),
    isFullscreen: readonly(fullscreen.isFullscreen),
    // The prerendered page cannot know, and must match at first.
    canFullscreen: computed(() => isMounted.value && fullscreen.isSupported.value),
    showQueue,
    showDialog: name => dialog.value = name,
    toggleFullscreen: () => void fullscreen.toggle().catch(error => console.warn('The browser refused fullscreen.', error)),
  }
  provide(VIEW, view)
  return view
}

export const useView = (): View => inject(VIEW)!

import { useFullscreen, useMounted, useToggle } from '@vueuse/core'
import { computed, inject, type InjectionKey, provide, readonly, type Ref } from 'vue'

/** What is open around the table. Buttons and keys share it. */
export interface View {
  isQueueOpen: Readonly<Ref<boolean>>
  isKeyListOpen: Readonly<Ref<boolean>>
  isFullscreen: Readonly<Ref<boolean>>
  canFullscreen: Readonly<Ref<boolean>>
  showQueue: (isOpen: boolean) => void
  showKeyList: (isOpen: boolean) => void
  toggleFullscreen: () => void
}

export const VIEW: InjectionKey<View> = Symbol('view')

export function provideView(): View {
  const [isQueueOpen, showQueue] = useToggle()
  const [isKeyListOpen, showKeyList] = useToggle()
  const fullscreen = useFullscreen()
  const isMounted = useMounted()
  const view: View = {
    isQueueOpen: readonly(isQueueOpen),
    isKeyListOpen: readonly(isKeyListOpen),
    isFullscreen: readonly(fullscreen.isFullscreen),
    // The prerendered page cannot know, and must match at first.
    canFullscreen: computed(() => isMounted.value && fullscreen.isSupported.value),
    showQueue,
    showKeyList,
    toggleFullscreen: () => void fullscreen.toggle().catch(error => console.warn('The browser refused fullscreen.', error)),
  }
  provide(VIEW, view)
  return view
}

export const useView = (): View => inject(VIEW)!

import { useFullscreen, useMounted } from '@vueuse/core'
import { computed, inject, type InjectionKey, provide, readonly, type Ref, shallowRef } from 'vue'

export type DialogName = 'keys' | 'share' | 'deal' | 'sleep' | 'download' | 'offline'
export type Overlay = DialogName | 'queue'

/** What is open around the table. Buttons and keys share it. */
export interface View {
  /** In the order in which they were opened */
  overlays: Readonly<Ref<readonly Overlay[]>>
  isQueueOpen: Readonly<Ref<boolean>>
  dialog: Readonly<Ref<DialogName | undefined>>
  isFullscreen: Readonly<Ref<boolean>>
  canFullscreen: Readonly<Ref<boolean>>
  showQueue: (isOpen: boolean) => void
  /** With no name, closes the one that is open. */
  showDialog: (name?: DialogName) => void
  /** Closes all but the first few. */
  keepOverlays: (count: number) => void
  toggleFullscreen: () => void
}

export const VIEW: InjectionKey<View> = Symbol('view')

const isDialog = (overlay: Overlay): overlay is DialogName => overlay !== 'queue'

export function provideView(): View {
  const overlays = shallowRef<readonly Overlay[]>([])
  const fullscreen = useFullscreen()
  const isMounted = useMounted()
  const view: View = {
    overlays,
    isQueueOpen: computed(() => overlays.value.includes('queue')),
    dialog: computed(() => overlays.value.find(isDialog)),
    isFullscreen: readonly(fullscreen.isFullscreen),
    // The prerendered page cannot know, and must match at first.
    canFullscreen: computed(() => isMounted.value && fullscreen.isSupported.value),
    showQueue: isOpen => overlays.value = isOpen ? ['queue'] : overlays.value.filter(isDialog),
    showDialog: name => overlays.value = [...overlays.value.filter(overlay => !isDialog(overlay)), ...name ? [name] : []],
    keepOverlays: count => overlays.value = overlays.value.slice(0, count),
    toggleFullscreen: () => void fullscreen.toggle().catch(error => console.warn('The browser refused fullscreen.', error)),
  }
  provide(VIEW, view)
  return view
}

export const useView = (): View => inject(VIEW)!

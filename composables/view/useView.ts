import { useFullscreen, useMounted } from '@vueuse/core'
import { computed, inject, type InjectionKey, provide, readonly, type Ref, shallowRef } from 'vue'
import type { Card } from '../../core/index.ts'

export type DialogName = 'keys' | 'share' | 'together' | 'deal' | 'sleep' | 'download' | 'offline' | 'more'
/** These leave the controls in reach. One is open at a time. */
const PANELS = ['queue', 'spread', 'discards', 'lyrics'] as const
export type PanelName = typeof PANELS[number]
export type Overlay = DialogName | PanelName

/** What is open around the table. Buttons and keys share it. */
export interface View {
  /** In the order in which they were opened */
  overlays: Readonly<Ref<readonly Overlay[]>>
  panel: Readonly<Ref<PanelName | undefined>>
  dialog: Readonly<Ref<DialogName | undefined>>
  /** The order that the dialog is about, if it is not the one on the table */
  subject: Readonly<Ref<readonly Card[] | undefined>>
  isFullscreen: Readonly<Ref<boolean>>
  canFullscreen: Readonly<Ref<boolean>>
  /** With no name, each closes the one that is open. */
  showPanel: (name?: PanelName) => void
  showDialog: (name?: DialogName, subject?: readonly Card[]) => void
  togglePanel: (name: PanelName) => void
  /** Closes all but the first few. */
  keepOverlays: (count: number) => void
  toggleFullscreen: () => void
}

export const VIEW: InjectionKey<View> = Symbol('view')

const isPanel = (overlay: Overlay): overlay is PanelName => PANELS.some(name => name === overlay)
const isDialog = (overlay: Overlay): overlay is DialogName => !isPanel(overlay)

/** @param hasPanels Only the table has. Elsewhere one would be open unseen, and swallow a Back. */
export function provideView(hasPanels: () => boolean): View {
  const overlays = shallowRef<readonly Overlay[]>([])
  const subject = shallowRef<readonly Card[]>()
  const fullscreen = useFullscreen()
  const isMounted = useMounted()
  const view: View = {
    overlays,
    subject,
    panel: computed(() => overlays.value.find(isPanel)),
    dialog: computed(() => overlays.value.find(isDialog)),
    isFullscreen: readonly(fullscreen.isFullscreen),
    // The prerendered page cannot know. Nearly every screen that is wide enough to show the button can.
    canFullscreen: computed(() => !isMounted.value || fullscreen.isSupported.value),
    showPanel(name) {
      if (!name) overlays.value = overlays.value.filter(isDialog)
      else if (hasPanels()) overlays.value = [name]
    },
    togglePanel: name => view.showPanel(view.panel.value === name ? undefined : name),
    showDialog(name, cards) {
      subject.value = cards
      overlays.value = [...overlays.value.filter(isPanel), ...name ? [name] : []]
    },
    keepOverlays: count => overlays.value = overlays.value.slice(0, count),
    toggleFullscreen() {
      fullscreen.toggle().catch(error => console.warn('The browser refused fullscreen.', error))
    },
  }
  provide(VIEW, view)
  return view
}

export const useView = (): View => inject(VIEW)!

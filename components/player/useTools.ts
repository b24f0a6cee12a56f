import {
  Download, History, Keyboard, Leaf, ListMusic, Maximize, MicVocal, Minimize, MoonStar, RotateCcw, RotateCw, Share2,
  Square, Users, WifiOff,
} from '@lucide/vue'
import { type ButtonHTMLAttributes, type Component, computed, type ComputedRef } from 'vue'
import { useAlbum } from '../../composables/album/useAlbum.ts'
import { useText } from '../../composables/album/useText.ts'
import { useLyricsOffer } from '../../composables/lyrics/useLyricsOffer.ts'
import { useLastOrder } from '../../composables/order/useLastOrder.ts'
import { useDeck } from '../../composables/player/useDeck.ts'
import { useNotice } from '../../composables/view/useNotice.ts'
import { type DialogName, useView } from '../../composables/view/useView.ts'
import { rememberSavesData } from '../../startup/settings.ts'

/** All that an IconButton takes */
export interface Tool extends ButtonHTMLAttributes {
  label: string
  icon: Component
  badge?: string
}

export type ToolName
  = | 'stop' | 'stepBack' | 'stepForward' | 'queue' | 'lastOrder' | 'keys' | 'saveData' | 'sleep' | 'share'
    | 'fullscreen' | 'download' | 'offline' | 'lyrics' | 'together'

const STEP_SECONDS = 10

/** The buttons that a wide screen has in reach, and a narrow one under More: those of `names` that the site offers */
export function useTools(...names: ToolName[]): ComputedRef<Tool[]> {
  const { album } = useAlbum()
  const { t, number } = useText()
  const { state, stop, step, setSavesData } = useDeck()
  const { hasLastOrder, goToLastOrder } = useLastOrder()
  const { tell, withdraw } = useNotice()
  const view = useView()
  const lyrics = useLyricsOffer()

  function toggleSavesData(): void {
    const savesData = !state.value?.savesData
    setSavesData(savesData)
    rememberSavesData(savesData)
    if (savesData) tell({ kind: 'saveData', text: t('savingData') })
    else withdraw('saveData')
  }

  const opens = (dialog: DialogName): ButtonHTMLAttributes =>
    ({ 'aria-haspopup': 'dialog', 'onClick': () => view.showDialog(dialog) })
  const thenBack = (run: () => void) => (): void => {
    run()
    if (view.dialog.value === 'more') view.showDialog()
  }
  const panelToggle = (panel: 'queue' | 'lyrics', icon: Component): Tool => ({
    'label': t(panel),
    icon,
    'aria-expanded': view.panel.value === panel,
    'onClick': thenBack(() => view.togglePanel(panel)),
  })
  const stepper = (line: 'stepBack' | 'stepForward', icon: Component, direction: number): Tool => ({
    label: t(line, { count: STEP_SECONDS }),
    icon,
    badge: number(STEP_SECONDS),
    onClick: () => step(direction * STEP_SECONDS),
  })
  // Each of its own, so that the buttons are not drawn again for every change of the player's state.
  const isJoined = computed(() => !!state.value)
  const savesData = computed(() => !!state.value?.savesData)
  const isSleepSet = computed(() => !!state.value?.isSleepSet)

  const tools: Record<ToolName, () => Tool | false> = {
    stop: () => ({ label: t('stop'), icon: Square, onClick: thenBack(stop) }),
    stepBack: () => stepper('stepBack', RotateCcw, -1),
    stepForward: () => stepper('stepForward', RotateCw, 1),
    queue: () => panelToggle('queue', ListMusic),
    lyrics: () => lyrics.hasWords.value && !lyrics.isInReach.value && panelToggle('lyrics', MicVocal),
    lastOrder: () => hasLastOrder.value && { label: t('lastOrder'), icon: History, onClick: thenBack(goToLastOrder) },
    keys: () => ({ label: t('keys'), icon: Keyboard, class: 'needs-keyboard', ...opens('keys') }),
    saveData: () => ({
      'label': t('saveData'), 'icon': Leaf, 'aria-pressed': savesData.value, 'onClick': thenBack(toggleSavesData),
    }),
    sleep: () => ({
      label: t(isSleepSet.value ? 'sleepTimerOn' : 'sleepTimer'), icon: MoonStar, class: { lit: isSleepSet.value },
      ...opens('sleep'),
    }),
    share: () => ({ label: t('share'), icon: Share2, ...opens('share') }),
    together: () => ({ label: t('listenTogether'), icon: Users, ...opens('together') }),
    fullscreen: () => view.canFullscreen.value && {
      'label': t('fullscreen'),
      'icon': view.isFullscreen.value ? Minimize : Maximize,
      'aria-pressed': view.isFullscreen.value,
      'onClick': thenBack(view.toggleFullscreen),
    },
    download: () => album.value.allowDownload && { label: t('download'), icon: Download, ...opens('download') },
    offline: () => !import.meta.env.SHUFFLEDECK_PREVIEW
      && { label: t('saveOffline'), icon: WifiOff, ...opens('offline') },
  }
  return computed(() => names.flatMap((name) => {
    const tool = tools[name]()
    return tool ? { ...tool, name, disabled: !isJoined.value } : []
  }))
}

import { whenever } from '@vueuse/core'
import { useText } from '../album/useText.ts'
import { isIos } from '../../startup/device.ts'
import { useDeck } from '../player/useDeck.ts'
import { type Notice, useNotice } from './useNotice.ts'

/** A frame may not see the element that holds it in another site's page. */
const isInOtherSite = (): boolean => window !== top && !window.frameElement

/** iOS stops Web Audio in a frame from another site when the screen locks. The full page plays on. */
export function useScreenLockNotice(fullPage: () => string): void {
  const { isPlaying, pause } = useDeck()
  const { tell } = useNotice()
  const { t } = useText()

  function run(): void {
    pause()
    open(fullPage())
  }

  const notice: Notice = { kind: 'screenLock', text: t('silentMode'), action: { label: t('openFullPage'), run } }
  whenever(isPlaying, () => isInOtherSite() && isIos() && tell(notice), { once: true })
}

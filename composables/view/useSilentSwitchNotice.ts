import { whenever } from '@vueuse/core'
import { useText } from '../album/useText.ts'
import { isIos } from '../../startup/device.ts'
import { useDeck } from '../player/useDeck.ts'
import { useNotice } from './useNotice.ts'

/** A frame may not see the element that holds it in another site's page. */
const isInOtherSite = (): boolean => window !== top && !window.frameElement

/** A desktop Safari has `audioSession` too, and no switch. */
const hasSilentSwitch = (): boolean => isIos() || ('audioSession' in navigator && !/Macintosh/.test(navigator.userAgent))

/** `navigator.audioSession` is ignored in a frame from another site, so there the silent switch mutes the music. */
export function useSilentSwitchNotice(fullPage: () => string): void {
  const { isPlaying, pause } = useDeck()
  const { tell } = useNotice()
  const { t } = useText()

  function run(): void {
    pause()
    open(fullPage())
  }

  const notice = { text: t('silentMode'), action: { label: t('openFullPage'), run } }
  whenever(isPlaying, () => isInOtherSite() && hasSilentSwitch() && tell(notice), { once: true })
}

import { useEventListener } from '@vueuse/core'
import type { Ref } from 'vue'
import type { Seconds } from '../../core/index.ts'
import { useDeck } from './useDeck.ts'
import { useIsLive, useWhilePlaying } from './useWhilePlaying.ts'

const CHECK_MS = 50
const IN_STEP: Seconds = 0.012
/** Past this, a jump is quicker than catching up. */
const FAR_OFF: Seconds = 0.3
const CATCH_UP_WITHIN: Seconds = 0.3
/** A frame takes about this long to reach the screen. */
const LEAD: Seconds = 0.03

/** Keeps a silent, looping video on the audio clock while its card is heard, and at its start otherwise. */
export function useVideoSync(element: Readonly<Ref<HTMLVideoElement | null>>, length: Seconds, isHeard: () => boolean): void {
  const { state, position } = useDeck()
  const isLive = useIsLive()

  function follow(): void {
    const video = element.value
    if (!video || video.readyState < video.HAVE_METADATA) return
    const { isBlocked, isLoading, front, heard } = state.value ?? {}
    const isRolling = isHeard() && isLive.value && !isBlocked && !(isLoading && front === heard)
    // A browser that saves power may refuse. Then the jumps below still move the picture.
    if (isRolling && video.paused) video.play().catch(() => {})
    if (!isRolling) video.pause()
    if (video.seeking) return

    const wanted = isHeard() ? (position() + LEAD) % length : 0
    // The short way round the loop
    const lag = (wanted - video.currentTime + 1.5 * length) % length - length / 2
    if (Math.abs(lag) > (isRolling ? FAR_OFF : IN_STEP)) video.currentTime = wanted
    else video.playbackRate = Math.abs(lag) < IN_STEP ? 1 : Math.max(0.25, Math.round(10 + 10 * lag / CATCH_UP_WITHIN) / 10)
  }

  useWhilePlaying(CHECK_MS, follow)
  useEventListener(element, ['loadedmetadata', 'seeked'], follow)
}

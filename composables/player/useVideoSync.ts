import { useEventListener } from '@vueuse/core'
import { type Ref, watch } from 'vue'
import type { Seconds, Video } from '../../core/index.ts'
import { useDeck } from './useDeck.ts'
import { useIsLive, useWhilePlaying } from './useWhilePlaying.ts'

const CHECK_MS = 250
/** About a frame */
const IN_STEP: Seconds = 0.04
/** Past this, a jump is quicker than catching up. */
const FAR_OFF: Seconds = 0.3
/** A change of speed stands for this long, and makes up the lag in that time. */
const CATCH_UP: Seconds = 1
/** A frame takes about this long to reach the screen. */
const LEAD: Seconds = 0.03
/** Safari stutters at each change of speed, so there the picture only ever jumps. */
const mayChangeSpeed = (): boolean => !navigator.vendor.startsWith('Apple')
/** After this many jumps in a row that miss, the video is left to run as it will. */
const MOST_MISSES = 3

/** Keeps a silent, looping video on the audio clock while its card is heard, and at its start otherwise. */
export function useVideoSync(element: Readonly<Ref<HTMLVideoElement | null>>, { length, downbeat = 0 }: Video, isHeard: () => boolean): void {
  const { state, position } = useDeck()
  const isLive = useIsLive()
  let [changedAt, misses] = [-Infinity, 0]
  let [jumpedAt, jumpTime] = [0, 0]
  watch([() => state.value?.moves, isLive], () => misses = 0, { flush: 'sync' })

  function setSpeed(video: HTMLVideoElement, lag: Seconds): void {
    const speed = Math.abs(lag) < IN_STEP ? 1 : 1 + lag / CATCH_UP
    if (speed === video.playbackRate || performance.now() - changedAt < 1000 * CATCH_UP - CHECK_MS / 2) return
    video.playbackRate = speed
    changedAt = performance.now()
  }

  /** Allows for the time that the last jump took, and for a speed that must stand a while longer. */
  function jump(video: HTMLVideoElement, wanted: Seconds, isRolling: boolean): void {
    jumpedAt = performance.now()
    const gain = (video.playbackRate - 1) * Math.max(0, CATCH_UP - (jumpedAt - changedAt) / 1000)
    video.currentTime = isRolling ? (wanted + jumpTime - gain + length) % length : wanted
  }

  function follow(): void {
    const video = element.value
    if (!video || video.readyState < video.HAVE_METADATA) return
    const { isBlocked, isLoading, front, heard } = state.value ?? {}
    const isRolling = isHeard() && isLive.value && !isBlocked && !(isLoading && front === heard)
    // A browser that saves power may refuse. Then the jumps below still move the picture.
    if (isRolling && video.paused) video.play().catch(() => {})
    if (!isRolling) video.pause()
    if (video.seeking) return

    const wanted = isHeard() ? (downbeat + position() + LEAD) % length : downbeat
    // The short way round the loop
    const lag = (wanted - video.currentTime + 1.5 * length) % length - length / 2
    const isFarOff = Math.abs(lag) > (isRolling ? FAR_OFF : IN_STEP)
    misses = isFarOff ? misses + 1 : 0
    if (isFarOff && misses <= MOST_MISSES) jump(video, wanted, isRolling)
    else if (!isFarOff && isRolling && mayChangeSpeed()) setSpeed(video, lag)
  }

  useWhilePlaying(CHECK_MS, follow)
  // A loop's return to its start is a seek too.
  useEventListener(element, 'seeked', () => jumpedAt && ([jumpedAt, jumpTime] = [0, Math.min(FAR_OFF / 2, (performance.now() - jumpedAt) / 1000)]))
  useEventListener(element, ['loadedmetadata', 'seeked'], follow)
}

import { clamp, useEventListener } from '@vueuse/core'
import { type Ref, watch } from 'vue'
import type { Seconds, Video } from '../../core/index.ts'
import { useDeck } from './useDeck.ts'
import { useIsLive, useWhilePlaying } from './useWhilePlaying.ts'

const CHECK_MS = 250
/** About a frame */
const IN_STEP: Seconds = 0.035
/** Past this, a jump is quicker than catching up. It also bounds a speed, which has to stand through a seek. */
const FAR_OFF: Seconds = 0.12
/** A jump that took longer had to fetch, which says little of the next. */
const LONGEST_JUMP: Seconds = 0.3
/** A change of speed stands for this long, and makes up the lag in that time. */
const CATCH_UP: Seconds = 1
/** Safari stutters at each change of speed, so there the picture only ever jumps. */
const mayChangeSpeed = (): boolean => !navigator.vendor.startsWith('Apple')
/** After this many jumps in a row that miss, the video only changes its speed. */
const MOST_MISSES = 3

/** Keeps a silent, looping video on the audio clock while its card is heard, and at its start otherwise. */
export function useVideoSync(
  element: Readonly<Ref<HTMLVideoElement | null>>, { length, downbeat = 0 }: Video, isHeard: () => boolean,
): void {
  const { state, position } = useDeck()
  const isLive = useIsLive()
  let changedAt = -Infinity
  let misses = 0
  let jumpedAt = 0
  let jumpTime = 0
  watch([() => state.value?.moves, isLive], () => misses = 0, { flush: 'sync' })

  /** What the present speed will make up before it may change */
  const gainOf = ({ playbackRate }: HTMLVideoElement): Seconds =>
    (playbackRate - 1) * Math.max(0, CATCH_UP - (performance.now() - changedAt) / 1000)

  function setSpeed(video: HTMLVideoElement, lag: Seconds): void {
    const speed = Math.abs(lag) < IN_STEP ? 1 : 1 + clamp(lag, -FAR_OFF, FAR_OFF) / CATCH_UP
    if (speed === video.playbackRate || performance.now() - changedAt < 1000 * CATCH_UP - CHECK_MS / 2) return
    video.playbackRate = speed
    changedAt = performance.now()
  }

  /** Allows for the time that the last jump took. */
  function jump(video: HTMLVideoElement, wanted: Seconds, isRolling: boolean): void {
    jumpedAt = performance.now()
    video.currentTime = isRolling ? (wanted + jumpTime - gainOf(video) + length) % length : wanted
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

    const wanted = isHeard() ? (downbeat + position()) % length : downbeat
    // The short way round the loop
    const lag = (wanted - video.currentTime + 1.5 * length) % length - length / 2
    const isFarOff = isRolling ? Math.abs(lag - gainOf(video)) > FAR_OFF : Math.abs(lag) > IN_STEP
    misses = isFarOff ? misses + 1 : 0
    if (isFarOff && misses <= MOST_MISSES) jump(video, wanted, isRolling)
    else if (isRolling && mayChangeSpeed()) setSpeed(video, lag)
  }

  useWhilePlaying(CHECK_MS, follow)
  useEventListener(element, 'seeked', () => {
    // A loop's return to its start is a seek too.
    if (jumpedAt) jumpTime = Math.min(LONGEST_JUMP, (performance.now() - jumpedAt) / 1000)
    jumpedAt = 0
  })
  useEventListener(element, ['loadedmetadata', 'seeked'], follow)
}

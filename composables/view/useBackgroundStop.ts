import { useEventListener } from '@vueuse/core'
import { onScopeDispose } from 'vue'
import type { Seconds } from '../../core/index.ts'
import type { Site } from '../album/useAlbum.ts'

/** The news of the stop, and of the page's going or coming, may arrive in either order. */
const SAME_MOMENT_MS = 500
/** A stop after more music than this is a call or another player, and then the music waits for Play. */
const SOON: Seconds = 5

interface Moment {
  /** As `Date.now` gives it */
  at: number
  /** On the audio clock */
  played: Seconds
}

/**
 * iOS before 17.5, and some apps' browsers, stop the audio clock when the page goes out of sight.
 * The player then pauses. This finds that the listener is back from such a stop.
 */
export function useBackgroundStop({ session }: Site, onReturn: () => void): void {
  if (!session) return
  const { player } = session
  const { analyser: { context }, close } = player.tap({})
  close()
  const now = (): Moment => ({ at: Date.now(), played: context.currentTime })
  let wasPlaying = false
  let paused: Moment | undefined
  let isStoppedBySystem = false
  let left: Moment | undefined
  let cameBackAt = 0

  function check(): void {
    if (document.hidden || !left || !paused || !isStoppedBySystem) return
    const isWhileAway = paused.at > left.at - SAME_MOMENT_MS && paused.at < cameBackAt + SAME_MOMENT_MS
    if (!isWhileAway || paused.played - left.played > SOON) return
    left = undefined
    onReturn()
  }

  onScopeDispose(player.subscribe(({ status }) => {
    if (status !== 'paused') paused = undefined
    else if (wasPlaying) {
      paused = now()
      // After a listener's own Pause the clock runs on for the fade.
      isStoppedBySystem = context.state !== 'running'
      queueMicrotask(check)
    }
    wasPlaying = status === 'playing'
  }))
  // The system may pause the lock screen's element first, and so the player.
  useEventListener(context, 'statechange', () => {
    if (context.state !== 'interrupted' || !paused || Date.now() > paused.at + SAME_MOMENT_MS) return
    isStoppedBySystem = true
    check()
  })
  useEventListener(document, 'visibilitychange', () => {
    if (document.hidden) left = now()
    else cameBackAt = Date.now()
    check()
  })
}

import { STUCK_CLOCK_MS } from '../config.ts'

/**
 * An app on an iPhone's home screen can come back with a context that says "running" while its clock stands still.
 * This looks for that whenever the page is seen again, and whenever the function that it returns is called.
 */
export function watchClock(context: AudioContext, signal: AbortSignal, onStuck: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined

  function check(): void {
    const before = context.currentTime
    clearTimeout(timer)
    timer = setTimeout(() => {
      if (context.state === 'running' && context.currentTime === before) onStuck()
    }, STUCK_CLOCK_MS)
  }

  document.addEventListener('visibilitychange', check, { signal })
  signal.addEventListener('abort', () => clearTimeout(timer))
  return check
}

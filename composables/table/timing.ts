/** A card's flight and its turn are over by then. */
const MOTION_MS = 700

/** For a watcher's work that can wait, so that it does not hold up the first frames of a card's motion. */
export function afterMotion(work: () => void, onCleanup: (cleanup: () => void) => void): void {
  const timer = setTimeout(work, MOTION_MS)
  onCleanup(() => clearTimeout(timer))
}

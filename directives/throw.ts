export interface Vector {
  x: number
  y: number
}

/** A pointer's offset from where it went down, at a time in milliseconds */
export interface Sample extends Vector {
  time: number
}

const FLICK_PIXELS = 80
const FLICK_PIXELS_PER_MS = 0.5
const SLOW_SHARE_OF_SCREEN = 0.4
const VELOCITY_WINDOW_MS = 100

export const tiltOf = ({ x, y }: Vector): number => x * 0.03 * y / 80

/** In pixels a millisecond. Hammer's own figure covers 25 ms, and reads a flick as still when the lift comes late. */
export function releaseVelocity(samples: readonly Sample[]): Vector {
  const last = samples.at(-1)!
  const first = samples.findLast(({ time }) => time <= last.time - VELOCITY_WINDOW_MS) ?? samples[0]!
  const elapsed = Math.max(last.time - first.time, 1)
  return { x: (last.x - first.x) / elapsed, y: (last.y - first.y) / elapsed }
}

/** The velocity at which a released card flies off, or nothing if it springs back. */
export function judgeRelease(offset: Vector, velocity: Vector, screenWidth: number): Vector | undefined {
  const isFast = Math.hypot(velocity.x, velocity.y) >= FLICK_PIXELS_PER_MS
  // A flick back towards the deck is a change of mind.
  if (isFast) return Math.abs(offset.x) >= FLICK_PIXELS && velocity.x * offset.x >= 0 ? velocity : undefined
  if (Math.abs(offset.x) < SLOW_SHARE_OF_SCREEN * screenWidth) return undefined
  const distance = Math.hypot(offset.x, offset.y)
  return { x: offset.x / distance, y: offset.y / distance }
}

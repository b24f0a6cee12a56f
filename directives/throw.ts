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

/** In degrees: the most that a card swings about the finger, and how far its held edge comes off the table */
const WIDEST_SWING = 22
const LIFT = 9
/** A card has swung most of the way once it is dragged this far. */
const SWING_PIXELS = 220

/**
 * A dragged card trails behind the point by which it is held, and that point stays under the finger.
 * @param grip That point, from the card's middle.
 * @param reach From the card's middle to its corner.
 */
export function poseInHand(offset: Vector, grip: Vector, reach: number): Vector & { rotation: number } {
  const torque = (grip.x * offset.y - grip.y * offset.x) / reach
  const rotation = offset.x * 0.03 * offset.y / 80 + WIDEST_SWING * Math.tanh(torque / SWING_PIXELS)
  const cos = Math.cos(rotation * Math.PI / 180)
  const sin = Math.sin(rotation * Math.PI / 180)
  return { x: offset.x + grip.x * (1 - cos) + grip.y * sin, y: offset.y + grip.y * (1 - cos) - grip.x * sin, rotation }
}

/** The side of the card that is held comes up, and the other drags. */
export const leanOf = (grip: Vector, reach: number): { rotationX: number, rotationY: number } =>
  ({ rotationX: LIFT * grip.y / reach, rotationY: -LIFT * 1.6 * grip.x / reach })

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

import { times } from './svg.ts'

/** Left, top, right, bottom. */
export type Area = [number, number, number, number]

/** A repeatable source of numbers between `low` and `high` (a Lehmer generator). */
export function dice(seed: number): (low?: number, high?: number) => number {
  let state = (Math.abs(Math.round(seed)) * 7919 + 104729) % 2147483647
  return (low = 0, high = 1) => {
    state = state * 48271 % 2147483647
    return low + (high - low) * state / 2147483647
  }
}

/** Spreads things over an area without clumps. `luck` runs from 0 to 1, for varying them. */
export function scatter<T>(
  count: number, [left, top, right, bottom]: Area, make: (x: number, y: number, luck: number) => T,
): T[] {
  const roll = dice(count + left + top * 3 + bottom * 7)
  const start = roll()
  return times(count, (index) => {
    const across = (start + index * 0.618034 + roll(0, 0.14)) % 1
    return make(left + across * (right - left), top + (index + roll()) / count * (bottom - top), roll())
  })
}

import type { Milliseconds, Seconds } from './units.ts'

export const wait = (time: Milliseconds): Promise<void> => new Promise(resolve => setTimeout(resolve, time))

export const twoDigits = (count: number): string => String(count).padStart(2, '0')

/** As 3:07, or 1:03:07 from an hour up. */
export function formatTime(time: Seconds): string {
  const whole = Math.floor(Math.max(0, time) + 1e-6)
  const hours = Math.floor(whole / 3600)
  const minutes = Math.floor(whole / 60) % 60
  const seconds = whole % 60
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds)}`
}
